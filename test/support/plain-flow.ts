/** Edmonds and Karp's maximum flow: a second method, sharing nothing with the kernels. */
export function plainFlow({ nodeCount, source, target, weight }, from, sinks) {
  const room = Array.from({ length: nodeCount }, () => new Map());
  const widen = (a, b, amount) => room[a].set(b, (room[a].get(b) ?? 0) + amount);
  weight.forEach((amount, edge) => {
    widen(source[edge], target[edge], amount);
    widen(target[edge], source[edge], amount);
  });

  for (let total = 0; ; ) {
    const cameFrom = new Map([[from, from]]);
    for (const node of cameFrom.keys()) {
      for (const [next, amount] of room[node]) {
        if (amount > 0 && !cameFrom.has(next)) cameFrom.set(next, node);
      }
    }
    const sink = sinks.find((node) => cameFrom.has(node));
    if (sink === undefined) return total;
    const path = [];
    for (let node = sink; node !== from; node = cameFrom.get(node)) {
      path.push([cameFrom.get(node), node]);
    }
    const amount = Math.min(...path.map(([a, b]) => room[a].get(b)));
    if (amount === Infinity) return amount;
    for (const [a, b] of path) {
      widen(a, b, -amount);
      widen(b, a, amount);
    }
    total += amount;
  }
}

/** The weight that leaves the nodes for which `isInside` holds. */
export function cutWeight({ source, target, weight }, isInside) {
  return weight.reduce(
    (sum, value, edge) => (!isInside(source[edge]) !== !isInside(target[edge]) ? sum + value : sum),
    0,
  );
}
