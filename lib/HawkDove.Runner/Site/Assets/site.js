// Typesets the formulas and draws the charts. The body gets the class "ready" when all are done.

// Below this width a figure's labels collide, so it is shrunk whole instead of laid out again.
const narrowestLayout = 680;

function typeset(element) {
  const displayMode = element.classList.contains("display");
  try {
    katex.render(element.textContent, element, { displayMode, strict: "ignore" });
  } catch (error) {
    element.classList.add("failed");
    console.error(error.message);
  }
}

function figureIn(element) {
  return JSON.parse(element.querySelector("script").textContent);
}

// Gives a chart its place at once, so that the page doesn't jump, and returns what draws it.
function placeChart(element) {
  const figure = figureIn(element);
  const natural = sizeOf(figure);
  const plot = element.appendChild(document.createElement("div"));
  const fit = () => {
    const width = Math.min(natural.width, Math.max(element.clientWidth, narrowestLayout));
    const scale = Math.min(1, element.clientWidth / width);
    plot.style.width = `${width}px`;
    plot.style.transform = `scale(${scale})`;
    element.style.height = `${natural.height * scale}px`;
    return { width, height: natural.height };
  };
  fit();
  return async () => {
    const config = { displaylogo: false, toImageButtonOptions: { format: "svg" } };
    await Plotly.newPlot(plot, { ...figure, layout: { ...figure.layout, ...fit() }, config });
    addEventListener("resize", () => {
      const size = fit();
      if (size.width !== plot.layout.width) Plotly.relayout(plot, size);
    });
  };
}

function placeThumbnail(element) {
  return async () => {
    const image = new Image();
    image.alt = "";
    image.src = await imageOf(figureIn(element), "svg", 1);
    element.append(image);
  };
}

async function main() {
  if (window.katex) document.querySelectorAll(".math").forEach(typeset);
  const waiting = new Map([
    ...[...document.querySelectorAll(".chart")].map(element => [element, placeChart(element)]),
    ...[...document.querySelectorAll(".thumbnail")].map(element => [element, placeThumbnail(element)]),
  ]);
  document.querySelector(":target")?.scrollIntoView();

  // One at a time, the nearest to the reader first.
  const distance = element => Math.abs(element.getBoundingClientRect().top);
  while (waiting.size > 0) {
    await new Promise(resume => setTimeout(resume));
    const nearest = [...waiting.keys()].reduce((a, b) => (distance(a) <= distance(b) ? a : b));
    await waiting.get(nearest)().catch(error => console.error(error));
    waiting.delete(nearest);
  }
  document.body.classList.add("ready");
}

main();
