export const overloadTasks = {};
