// What the kernel asks of its caller. See `Host` in simulation/flow/load-kernel.ts.

export declare function usableCapacity(queue: i32, crowd: i32): f64;
export declare function allocate(lane: usize): void;
export declare function didNotConverge(): void;
