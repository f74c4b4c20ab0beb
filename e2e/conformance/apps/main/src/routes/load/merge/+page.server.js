export const load = async ({ parent }) => ({ serverParent: (await parent()).b });
