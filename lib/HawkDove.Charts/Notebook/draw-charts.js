// Replaces each chart's picture by the live chart. The lines are joined when this is sent,
// so every statement needs its semicolon, and every comment a line of its own.
setTimeout(() => {
  // Jupyter serves the files of a kernel's folder, so a reloaded page needs no network.
  async function load() {
    const settings = document.getElementById("jupyter-config-data")?.textContent;
    const base = settings ? JSON.parse(settings).baseUrl : document.body.dataset.baseUrl;
    const local = base && await fetch(`${base}kernelspecs/.net-csharp/LIBRARY_FILE`);
    const reply = local?.ok ? local : await fetch("https://cdn.plot.ly/LIBRARY_FILE");
    new Function("define", "module", "exports", await reply.text())();
    return window.Plotly;
  }

  // A figure's own width is the most that it takes.
  function draw(plotly, holder, figure) {
    const chart = document.createElement("div");
    const { width, height = 450, ...layout } = figure.layout ?? {};
    chart.style.cssText = `height:${height}px;max-width:${width ? width + "px" : "none"}`;
    holder.replaceChildren(chart);
    const config = { ...figure.config, displaylogo: false, responsive: true };
    plotly.newPlot(chart, { ...figure, layout: { ...layout, autosize: true }, config }).then(() =>
      new ResizeObserver(() => chart.offsetWidth && plotly.Plots.resize(chart)).observe(chart));
    return chart;
  }

  // An output is rendered again when its picture arrives. It then takes over the chart on show.
  const shown = window.hawkdoveShown ??= new Map();
  for (const holder of document.querySelectorAll("[data-hawkdove-figure]")) {
    const { hawkdoveFigure: json, hawkdoveKey: key } = holder.dataset;
    delete holder.dataset.hawkdoveFigure;
    const earlier = shown.get(key)?.deref();
    if (earlier && !earlier.isConnected) {
      holder.replaceChildren(earlier);
      continue;
    }
    Promise.resolve(window.hawkdovePlotly ??= load()).then(
      plotly => {
        const chart = draw(plotly, holder, JSON.parse(json));
        if (key) shown.set(key, new WeakRef(chart));
      },
      () => { window.hawkdovePlotly = undefined; });
  }
});
