export const sizingTasks = {};
