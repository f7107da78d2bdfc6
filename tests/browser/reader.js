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
      conclusion: marksIn(item.querySelector("b"))[0] ?? null,
      premises: marksIn(item),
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
