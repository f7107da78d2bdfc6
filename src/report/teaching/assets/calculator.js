// The Clifford calculator: fills the slots of its panel for the two chosen monomials.
"use strict";
{
  const form = /** @type {HTMLFormElement} */ (document.getElementById("calculator-form"));

  /** @type {(tag: string, ...children: (Node | string)[]) => Element} */
  const mathml = (tag, ...children) => {
    const element = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
    element.append(...children);
    return element;
  };

  /** @type {(generators: number[], negative?: boolean) => Element} */
  const typeset = (generators, negative = false) => {
    const factors = generators.map((k) => mathml("msub", mathml("mi", "F"), mathml("mn", `${k}`)));
    const sign = negative ? [mathml("mo", "−")] : [];
    return mathml("math", ...sign, ...(factors.length ? factors : [mathml("mi", "I")]));
  };

  /** @type {(side: string) => number[]} */
  const chosen = (side) => new FormData(form).getAll(side).map(Number);

  /** @type {() => void} */
  const update = () => {
    const [left, right] = [chosen("left"), chosen("right")];
    const swaps = left.flatMap((k) => right.filter((l) => k > l)).length;
    const shared = left.filter((k) => right.includes(k)).length;
    const exchanges = left.length * right.length - shared;
    /** @type {number[]} */
    const product = [];
    form.querySelectorAll(".digit").forEach((cell, index) => {
      const held = left.includes(index + 1) !== right.includes(index + 1);
      cell.textContent = held ? "1" : "0";
      if (held) product.push(index + 1);
    });
    const slots = {
      left: typeset(left),
      right: typeset(right),
      product: typeset(product, (swaps + shared) % 2 === 1),
      r: left.length,
      s: right.length,
      swaps,
      shared,
      flips: swaps + shared,
      exchanges,
      verdict: exchanges % 2 ? "odd, so they anticommute" : "even, so they commute",
    };
    for (const [name, value] of Object.entries(slots)) {
      for (const slot of form.querySelectorAll(`[data-slot="${name}"]`)) {
        slot.replaceChildren(value instanceof Element ? value.cloneNode(true) : `${value}`);
      }
    }
  };

  for (const input of form.querySelectorAll("input")) input.disabled = false;
  form.addEventListener("change", update);
  update();
}
