export const formatTasks = {};
