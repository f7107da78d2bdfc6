// Turns each chain's list of deductions into a stepper, with a board of what is known and a tree.
"use strict";
{
  const template = /** @type {HTMLTemplateElement} */ (document.getElementById("chain-controls"));

  /** @type {(board: HTMLElement, step: HTMLElement) => void} */
  const fillBoard = (board, step) => {
    const [marks, fresh] = [step.dataset.marks.split(","), step.dataset.fresh.split(",")];
    for (const cell of /** @type {NodeListOf<HTMLElement>} */ (board.querySelectorAll("[data-place]"))) {
      cell.textContent = marks[Number(cell.dataset.place)];
      cell.classList.toggle("fresh", fresh.includes(cell.dataset.place));
    }
    board.querySelector("p").hidden = !("oneLine" in step.dataset);
  };

  for (const stepper of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".stepper"))) {
    const steps = [.../** @type {NodeListOf<HTMLElement>} */ (stepper.querySelectorAll(".deductions > li"))];
    const limbs = [.../** @type {NodeListOf<HTMLAnchorElement>} */ (stepper.querySelectorAll(".outline a"))];
    stepper.prepend(template.content.cloneNode(true));
    const [back, next] = stepper.querySelectorAll("button");
    const [slider, showAll] = stepper.querySelectorAll("input");
    const board = /** @type {HTMLElement} */ (stepper.querySelector(".board"));
    [...board.querySelectorAll("tbody tr")].slice(Number(stepper.dataset.vectors)).forEach((row) => row.remove());
    slider.max = `${steps.length}`;

    /** The number of the step that a link leads to, or 0. @type {(hash: string) => number} */
    const numberOf = (hash) => steps.findIndex((step) => `#${step.id}` === hash) + 1;

    /** @type {() => void} */
    const update = () => {
      const current = steps[slider.valueAsNumber - 1];
      stepper.classList.toggle("stepping", !showAll.checked);
      for (const step of steps) step.hidden = !showAll.checked && step !== current;
      // A disabled button would lose the keyboard's focus.
      back.ariaDisabled = `${current === steps[0]}`;
      next.ariaDisabled = `${current === steps.at(-1)}`;
      stepper.querySelector("output").textContent = `${slider.value} of ${steps.length}`;
      fillBoard(board, current);
      const present = limbs.findLast((limb) => numberOf(limb.hash) <= slider.valueAsNumber);
      for (const limb of limbs) limb.ariaCurrent = limb === present && !showAll.checked ? "step" : null;
    };

    /** @type {(number: number) => void} */
    const goTo = (number) => {
      slider.valueAsNumber = number;
      showAll.checked = false;
      update();
    };

    /** @type {() => void} */
    const followAddress = () => {
      if (numberOf(location.hash) && !showAll.checked) goTo(numberOf(location.hash));
    };

    for (const limb of limbs) {
      limb.addEventListener("click", (event) => {
        // With every step shown, it is a plain link.
        if (showAll.checked) return;
        event.preventDefault();
        goTo(numberOf(limb.hash));
        steps[numberOf(limb.hash) - 1].querySelector(".settles").scrollIntoView({ block: "nearest" });
      });
    }
    stepper.querySelector(".deductions").ariaLive = "polite";
    back.addEventListener("click", () => goTo(slider.valueAsNumber - 1));
    next.addEventListener("click", () => goTo(slider.valueAsNumber + 1));
    slider.addEventListener("input", () => goTo(slider.valueAsNumber));
    showAll.addEventListener("change", update);
    addEventListener("hashchange", followAddress);
    update();
    followAddress();
  }
}
