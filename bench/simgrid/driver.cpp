// Poisson flows with exponential sizes under plain max-min, in SimGrid.
// Usage: driver WARM_UP_FLOWS FLOWS SEED < network, where the network is, in bytes and seconds:
//   the number of links, then each link's capacity;
//   the number of routes, then for each: flows a second, mean size, cap (0 for none), hops, and the hops' links.
// Prints the flows ended, the event loop's wall and CPU seconds, and all bytes / all durations after the warm-up.
#include <simgrid/s4u.hpp>

#include <chrono>
#include <cmath>
#include <ctime>
#include <iostream>
#include <random>
#include <unordered_map>

namespace sg = simgrid::s4u;

struct Route {
  sg::Host* host;
  double meanSize;
};

struct Flow {
  sg::CommPtr comm;
  double start;
  double size;
};

template <class Value> static Value next() {
  Value value;
  if (!(std::cin >> value)) throw std::runtime_error("the network is cut short");
  return value;
}

int main(int argc, char** argv) {
  sg::Engine engine(&argc, argv);
  if (argc != 4) throw std::runtime_error("usage: driver WARM_UP_FLOWS FLOWS SEED < network");
  const long warmUp = std::stol(argv[1]), wanted = warmUp + std::stol(argv[2]);
  xbt_log_control_set("root.threshold:error");
  for (auto setting : {"network/model:CM02", "network/crosstraffic:0", "network/TCP-gamma:0"})
    sg::Engine::set_config(setting);

  // A host for each route, whose way up to the star's centre is that route. A full zone needs a table of all pairs.
  auto* zone = sg::create_star_zone("network");
  auto* sink = zone->create_host("sink", 1.0)->seal();
  std::vector<sg::Link*> links(next<size_t>());
  for (size_t at = 0; at < links.size(); at++)
    links[at] = zone->create_link("link" + std::to_string(at), next<double>())->set_latency(0.0)->seal();

  std::vector<Route> routes(next<size_t>());
  std::vector<double> arrivals;
  double totalArrivals = 0;
  for (size_t at = 0; at < routes.size(); at++) {
    const auto name = std::to_string(at);
    totalArrivals += arrivals.emplace_back(next<double>());
    routes[at] = {zone->create_host("host" + name, 1.0)->seal(), next<double>()};
    std::vector<sg::LinkInRoute> path;
    // An access link of its own: one for all would tie every flow into each of SimGrid's partial updates.
    if (const auto cap = next<double>(); cap > 0)
      path.emplace_back(zone->create_link("access" + name, cap)
                            ->set_sharing_policy(sg::Link::SharingPolicy::FATPIPE)
                            ->set_latency(0.0)
                            ->seal());
    for (auto hops = next<int>(); hops > 0; hops--) path.emplace_back(links.at(next<size_t>()));
    zone->add_route(routes[at].host->get_netpoint(), nullptr, nullptr, nullptr, path, true);
  }
  zone->add_route(sink->get_netpoint(), nullptr, nullptr, nullptr, {}, true);
  zone->seal();

  std::unordered_map<const sg::Activity*, Flow> inProgress;
  std::vector<const sg::Activity*> justEnded;
  long ended = 0;
  double bytes = 0, durations = 0;
  sg::Activity::on_completion_cb([&](const sg::Activity& activity) {
    const Flow& flow = inProgress.at(&activity);
    justEnded.push_back(&activity);
    if (++ended <= warmUp) return;
    bytes += flow.size;
    durations += sg::Engine::get_clock() - flow.start;
  });

  std::mt19937_64 random(std::stoul(argv[3]));
  std::exponential_distribution<double> exponential;
  std::discrete_distribution<size_t> anyRoute(arrivals.begin(), arrivals.end());
  engine.seal_platform();
  const auto wallStart = std::chrono::steady_clock::now();
  const auto cpuStart = std::clock();
  // No actors: the main loop starts each flow itself, which spares SimGrid its context switches.
  for (double time = 0; ended < wanted;) {
    const Route& route = routes[anyRoute(random)];
    const double size = std::ceil(route.meanSize * exponential(random));
    auto comm = sg::Comm::sendto_async(route.host, sink, static_cast<uint64_t>(size));
    inProgress[comm.get()] = {comm, sg::Engine::get_clock(), size};
    engine.run_until(time += exponential(random) / totalArrivals);
    for (auto* activity : justEnded) inProgress.erase(activity);
    justEnded.clear();
  }
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - wallStart;
  std::cout.precision(12);
  std::cout << ended << ' ' << wall.count() << ' ' << double(std::clock() - cpuStart) / CLOCKS_PER_SEC << ' '
            << bytes / durations << std::endl;
  // SimGrid would warn of each flow still in progress.
  std::_Exit(0);
}
