/** The items without repeats, in the order first seen. They are compared as JSON. */
export const distinct = <A>(items: readonly A[]): A[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];
