// Measures what is on the screen: what is clipped or sticks out, and how formulas are drawn.
const SLACK = 1.5;

/** What is wrong with each element that is clipped, or that leaves the screen or the box around it. */
function misfits(selector) {
  const screen = { left: 0, right: document.documentElement.clientWidth };
  const found = [];
  const report = (element, fault) => {
    const text = element.textContent.slice(0, 60);
    found.push(`<${element.localName}> in #${element.closest("[id]")?.id} ${fault}: ${text}`);
  };
  const visit = (element, box) => {
    if (!element.checkVisibility() || element.matches("option, marker")) return;
    const [rect, style] = [element.getBoundingClientRect(), getComputedStyle(element)];
    if (style.position === "fixed") box = screen;
    if (rect.width && (rect.left < box.left - SLACK || rect.right > box.right + SLACK)) {
      return report(element, "sticks out");
    }
    if (element instanceof SVGElement && rect.height && (rect.top < box.top - SLACK || rect.bottom > box.bottom + SLACK)) {
      return report(element, "sticks out of its drawing");
    }
    if (element.localName === "math") return;
    if (element instanceof HTMLElement && element.clientWidth) {
      const hidesHeight = style.overflowY !== "visible" && element.scrollHeight > element.clientHeight + SLACK;
      if (element.scrollWidth > element.clientWidth + SLACK || hidesHeight) report(element, "overflows");
    }
    // A label in the graph belongs inside the rectangle before it.
    const frame = element.matches(".graph a") ? element.firstChild.getBoundingClientRect() : undefined;
    const { left, right } = style.display.startsWith("inline") ? box : rect;
    const inner = element.localName === "svg" ? rect : element instanceof SVGElement ? box : { left, right };
    for (const child of element.children) visit(child, frame ?? inner);
  };
  visit(document.querySelector(selector), screen);
  return found;
}

/** Each chain at every step, and then all its steps at once. */
function misfitsWhileStepping() {
  return all(".chain").flatMap((chain) => {
    const [slider, showAll] = chain.querySelectorAll("input");
    const after = (action) => (action(), misfits(`#${chain.id}`));
    slider.value = "1";
    slider.dispatchEvent(new Event("input"));
    const next = () => chain.querySelector("[name=next]").click();
    return [...chain.querySelectorAll(".deductions > li")].flatMap(() => after(next)).concat(after(() => showAll.click()));
  });
}

/** A control: spoils one element's style for the time of one measurement. */
function misfitsWith(selector, style) {
  const element = document.querySelector(selector);
  element.setAttribute("style", style);
  const found = misfits(`#${element.closest("section").id}`);
  element.removeAttribute("style");
  return found;
}

/** How far a subscript's baseline lies below that of its letter, in em, with the page's font or another. */
function subscriptDrop(font) {
  const probe = document.createElement("p");
  const mark = '<mspace width="1px" height="1px"></mspace>';
  probe.innerHTML = `<math style="font-size: 100px"><msub>${mark}${mark}</msub></math>`;
  probe.firstChild.style.fontFamily = font;
  document.body.append(probe);
  const [base, index] = [...probe.querySelectorAll("mspace")].map((one) => one.getBoundingClientRect().bottom);
  probe.remove();
  return (index - base) / 100;
}

/** The symbols of formulas that draw nothing, as they would if the font had lost their outlines. */
function blankGlyphs() {
  const tokens = all("mi, mn, mo, mtext").filter((token) => token.checkVisibility() && /[^\s\p{Cf}]/u.test(token.textContent));
  const blank = tokens.filter((token) => token.getBoundingClientRect().height === 0);
  return [...new Set(blank.map((token) => token.textContent))];
}
