// Uses the page's controls as a reader would, and reports what is then on the screen.
const all = (selector) => [...document.querySelectorAll(selector)];
const slot = (name) => document.querySelector(`[data-slot="${name}"]`).textContent;

function calculatorShows() {
  return {
    product: slot("product").replace("−", "-"),
    mask: all(".digit").map((cell) => cell.textContent).join(""),
    swaps: Number(slot("swaps")),
    shared: Number(slot("shared")),
    commute: !slot("verdict").includes("anticommute"),
  };
}

function multiply(left, right) {
  for (const box of all(".bit")) {
    if (box.checked !== Boolean(({ left, right }[box.name] >> (box.value - 1)) & 1)) box.click();
  }
  return calculatorShows();
}

function explorerShows() {
  const marksIn = (element) => [...element.querySelectorAll(":scope > [data-mark]")].map((mark) => mark.dataset.mark);
  return {
    deductions: all("#explorer-steps li").map((item) => ({
      conclusions: marksIn(item.querySelector("b")),
      premises: marksIn(item),
      struck: item.querySelectorAll(".struck").length,
    })),
    patterns: all("#patterns details")
      .filter((pattern) => pattern.checkVisibility())
      .map((pattern) => ({
        support: pattern.querySelector("svg").ariaLabel.split(" "),
        in_paper: pattern.querySelector("small").textContent.includes("paper"),
      })),
    verdict: document.getElementById("explorer-verdict").textContent,
  };
}

function assume(marks) {
  all("#presets button").at(-1).click();
  for (const mark of marks.split(",")) {
    const button = document.querySelector(`#marks [name="${mark.slice(0, 3)}"]`);
    button.click();
    if (mark.includes("!")) button.click();
  }
  return explorerShows();
}

/** A term that is drawn struck out comes in square brackets. */
function written(node) {
  const inside = node.children.length ? [...node.children].map(written).join("") : node.textContent;
  return getComputedStyle(node).backgroundImage === "none" ? inside.replace("−", "-") : `[${inside}]`;
}

/** The coefficients that carry each mark, named by the labels of their row and column. */
function boardShows(id) {
  const numbers = all(`#${id} .board thead tr:last-child > *`).map((cell) => cell.textContent);
  const marked = {};
  for (const cell of all(`#${id} .board tbody td`)) {
    const [letter, weight] = cell.parentElement.cells[0].textContent;
    for (const mark of cell.textContent.match(/≠0|./g) ?? []) {
      (marked[mark] ??= []).push(`${letter}_${weight}${numbers[cell.cellIndex]}`);
    }
  }
  Object.values(marked).forEach((names) => names.sort());
  return marked;
}

/** The limb that is marked as the present place, with the number of limbs that it hangs from. */
function treeShows(id) {
  const present = all(`#${id} .outline [aria-current]`);
  return {
    marked: present.map((limb) => all(`#${id} .outline a`).indexOf(limb)),
    depth: all(`#${id} .outline li:has([aria-current])`).length - 1,
    sources: present[0].querySelector(".sources").textContent,
  };
}

function chainShows(id) {
  const steps = all(`#${id} .deductions > li`);
  const visible = steps.filter((step) => step.checkVisibility());
  const equationOf = (line) => {
    const formula = line.lastChild;
    const bracketed = formula.querySelector("mo[stretchy] + mrow");
    return `${line.firstChild.textContent} ${bracketed ? `${written(bracketed)}=0` : written(formula)}`;
  };
  return {
    place: all(`#${id} output`)[0].textContent,
    visible: visible.map((step) => steps.indexOf(step) + 1),
    equations: [...visible[0].querySelectorAll(".cited > :not(.sum)")].map(equationOf),
    zeros: boardShows(id)["0"] ?? [],
    contradiction: visible[0].querySelector(".settles").textContent === "Contradiction.",
  };
}

function select(name, value) {
  const menu = document.querySelector(`#blocks-form [name="${name}"]`);
  menu.value = `${value}`;
  menu.dispatchEvent(new Event("change"));
}

function choose(antennas, groups) {
  select("antennas", antennas);
  select("groups", groups);
}

const give = (block, owner) => select(`owner-${block}`, owner);
/** Cuts after that many rows, or joins the blocks that meet there. */
const line = (rows) => document.querySelector(`[name="line-${rows}"]`).click();

function blocksShow() {
  const verdict = document.getElementById("blocks-verdict").textContent;
  return {
    antennas: Number(all("[name=antennas]")[0].value),
    sizes: all("#blocks-sizes b").map((size) => Number(size.textContent)),
    rate: verdict.match(/rate ([\d/]+)/)[1],
    verdict,
    topic: document.getElementById("blocks-command").textContent.replace("uwd explain ", ""),
  };
}

function brokenLinks() {
  const targets = all("a").map((link) => link.getAttribute("href"));
  return targets.filter((target) => !target.startsWith("#") || !document.getElementById(target.slice(1)));
}

function follow(id) {
  return new Promise((resolve) => {
    addEventListener("hashchange", () => resolve(document.getElementById(id).checkVisibility()), { once: true });
    location.hash = id;
  });
}
