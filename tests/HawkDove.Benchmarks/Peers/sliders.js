// Runs in JupyterLab's page, and treats both kernels' sliders alike.
var panel = () => window.jupyterapp?.shell.currentWidget;
var kernel = () => panel()?.sessionContext?.session?.kernel;
var inNotebook = selector => panel().node.querySelector(selector);
var pause = milliseconds => new Promise(resume => setTimeout(resume, milliseconds));

// Differs from one drawn chart to the next, and is empty while there is none.
function drawn() {
  const image = inNotebook(".widget-output img");
  if (image) return image.src;
  const lines = panel().node.querySelectorAll(".widget-output .js-line");
  return [...lines].map(line => line.getAttribute("d")).join("");
}

function change() {
  return new Promise(resume => new MutationObserver((_, observer) => resume(observer.disconnect()))
    .observe(panel().node, { subtree: true, childList: true, attributeFilter: ["d", "src"] }));
}

// The milliseconds from setting the first slider to the end of the frame that shows the new chart.
async function move(value) {
  const [before, start] = [drawn(), performance.now()];
  inNotebook(".widget-slider .slider").noUiSlider.set(value);
  do await change(); while (!drawn() || drawn() === before);
  await inNotebook(".widget-output img")?.decode();
  await new Promise(requestAnimationFrame);
  await pause(0);
  const time = performance.now() - start;
  do await pause(100); while (kernel().status !== "idle");
  return time;
}

async function lastPrey() {
  const chart = inNotebook(".widget-output .js-plotly-plot");
  if (chart) return chart.data[0].y.at(-1);
  const reply = await kernel().requestExecute({ code: "", user_expressions: { prey: "last_prey" } }).done;
  return Number(reply.content.user_expressions.prey.data["text/plain"]);
}
