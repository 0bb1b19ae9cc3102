// Plotly's sliders answer only to a pointer. Each gets an unseen range input, which the keyboard and a
// screen reader work, and the two follow each other.

// A Plotly label without its tags. Only the text of the parsed copy is used, so nothing in it can run.
function plainWords(label) {
  const spaced = String(label ?? "").replaceAll("<br>", " ");
  return new DOMParser().parseFromString(spaced, "text/html").body.textContent.trim();
}

async function showStep(plot, index, place) {
  const { method = "restyle", args = [] } = plot.layout.sliders[index].steps[place];
  if (method !== "skip") await Plotly[method](plot, ...structuredClone(args));
  await Plotly.relayout(plot, { [`sliders[${index}].active`]: place });
}

// Adds the inputs to a chart. What it returns ties them to the plot, each time that is drawn afresh.
function addSliderInputs(chart, plot, sliders) {
  let moving = Promise.resolve();
  const inputs = sliders.map((slider, index) => {
    const input = chart.appendChild(document.createElement("input"));
    Object.assign(input, { type: "range", min: 0, max: slider.steps.length - 1 });
    input.value = slider.active ?? 0;
    const name = plainWords(slider.currentvalue?.prefix).replace(/\s*[=:]$/, "");
    input.setAttribute("aria-label", name || "Slider");
    const announce = () => input.setAttribute("aria-valuetext", plainWords(slider.steps[input.value].label));
    const catchUp = () => {
      const isThere = (plot.layout.sliders[index].active ?? 0) === input.valueAsNumber;
      return isThere || showStep(plot, index, input.valueAsNumber);
    };
    input.addEventListener("input", () => {
      announce();
      moving = moving.then(catchUp).catch(error => console.error(error));
    });
    announce();
    return { input, announce, catchUp };
  });

  return async () => {
    for (const { catchUp } of inputs) await catchUp();
    plot.on("plotly_sliderchange", ({ slider, interaction }) => {
      if (!interaction) return;
      const { input, announce } = inputs[slider._index];
      input.value = slider.active;
      announce();
    });
  };
}
