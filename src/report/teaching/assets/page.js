// Shows what needs a script, and unfolds whatever a link points into.
"use strict";
{
  document.documentElement.classList.add("scripted");

  /** @type {() => void} */
  const unfold = () => {
    const target = document.getElementById(location.hash.slice(1));
    if (!target?.closest("details")) return;
    for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) {
      fold.open = true;
    }
    target.scrollIntoView();
  };

  addEventListener("hashchange", unfold);
  unfold();
}
