// The control that shows or hides all code, and the unfolding of a cell that a link leads to.

const codeChoice = "hawkdove.code";

// A browser may refuse storage to a page from disk. The choice then lasts for this page only.
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

function startCodeControl() {
  const control = document.querySelector(".code-control select");
  if (!control) return;
  const authored = new Map([...document.querySelectorAll("details.code")].map(fold => [fold, fold.open]));
  const apply = () => {
    for (const [fold, wasOpen] of authored) {
      fold.open = control.value === "key" ? wasOpen : control.value === "all";
    }
  };
  control.value = withStorage(storage => storage.getItem(codeChoice)) ?? "key";
  control.addEventListener("change", () => {
    withStorage(storage => storage.setItem(codeChoice, control.value));
    apply();
  });
  control.parentElement.hidden = false;
  apply();
}

// A cell with nothing to see but its fold is opened too.
function revealTarget() {
  const target = document.querySelector(":target");
  if (!target) return;
  const fold = target.closest("details") ?? target.querySelector(":scope > details.code:last-child");
  if (fold) fold.open = true;
  target.scrollIntoView();
}
