// Replaces each chart's picture by the live chart. The lines are joined when this is sent,
// so every statement needs its semicolon, and every comment a line of its own.
(() => {
  // Jupyter serves the files of a kernel's folder, so a reloaded page needs no network.
  async function load() {
    const settings = document.getElementById("jupyter-config-data")?.textContent;
    const base = settings ? JSON.parse(settings).baseUrl : document.body.dataset.baseUrl;
    const local = base && await fetch(`${base}kernelspecs/.net-csharp/LIBRARY_FILE`);
    const reply = local?.ok ? local : await fetch("https://cdn.plot.ly/LIBRARY_FILE");
    new Function("define", "module", "exports", await reply.text())();
    return window.Plotly;
  }

  // JupyterLab may keep an observer for good, so this must not be a closure over the chart.
  function fitAll(changes) {
    for (const { target } of changes) if (target.offsetWidth) target.fit();
  }

  // Returns the element. Its `show` draws a figure in place of the last, and keeps the reader's zoom.
  function newChart(plotly) {
    const chart = document.createElement("div");
    const zoomed = new Set();
    let latest, isReplaced;

    // A figure's own width is the most that it takes.
    function draw() {
      const figure = JSON.parse(latest);
      const { width, height = 450, ...layout } = figure.layout ?? {};
      chart.style.cssText = `height:${height}px;max-width:${width ? width + "px" : "none"}`;
      const isNew = !chart.layout;
      if (isNew && !chart.offsetWidth) return;

      // Plotly's own memory of a zoom ends when a new figure brings another range.
      for (const axis of Object.keys(layout).filter(key => /^[xy]axis/.test(key))) {
        const zoom = !isNew && zoomed.has(axis) && { range: chart.layout[axis]?.range, autorange: false };
        layout[axis] = { ...layout[axis], ...zoom, uirevision: 0 };
      }

      // A responsive chart is held by a listener on the window, and so is never freed.
      const config = { ...figure.config, displaylogo: false, responsive: false };
      plotly.react(chart, { ...figure, config, layout: { ...layout, autosize: true, uirevision: 1 } });
      if (isNew) chart.on("plotly_relayout", noteZoom);
    }

    // A double click returns to the first figure's ranges, so a later figure is then drawn again.
    function noteZoom(changes) {
      const before = zoomed.size;
      for (const [axis, part] of Object.keys(changes).map(key => key.split("."))) {
        if (part?.startsWith("range[")) zoomed.add(axis);
        else if (part === "range" || part === "autorange") zoomed.delete(axis);
      }
      if (isReplaced && zoomed.size < before) draw();
    }

    // A chart that is hidden is drawn when it is first seen.
    chart.fit = () => chart.layout ? plotly.Plots.resize(chart) : draw();
    new ResizeObserver(fitAll).observe(chart);

    chart.show = json => {
      if (json === latest) return;
      isReplaced = latest !== undefined;
      latest = json;
      draw();
    };
    return chart;
  }

  // A slider's chart is held, since a refusal may stand in for it a while. When a new one comes,
  // those that have left the page are emptied, since JupyterLab never frees a closed widget.
  function hold(plotly, chart) {
    const held = window.hawkdoveHeld ??= new Set();
    if (held.has(chart)) return;
    for (const old of held) if (!old.isConnected && held.delete(old)) plotly.purge(old);
    held.add(chart);
  }

  // An output is rendered again when its picture arrives or a slider moves. It then takes over the
  // chart on show.
  function place(plotly, holder, json, key) {
    const view = holder.closest(".widget-output");
    const shown = (view ?? window).hawkdoveCharts ??= new Map();
    const earlier = shown.get(key)?.deref();
    const chart = earlier && !earlier.isConnected ? earlier : newChart(plotly);
    if (key) shown.set(key, new WeakRef(chart));
    if (view) hold(plotly, chart);
    holder.replaceChildren(chart);
    chart.show(json);
  }

  function placeAll() {
    for (const holder of document.querySelectorAll("[data-hawkdove-figure]")) {
      const { hawkdoveFigure: json, hawkdoveKey: key } = holder.dataset;
      delete holder.dataset.hawkdoveFigure;
      Promise.resolve(window.hawkdovePlotly ??= load()).then(
        plotly => place(plotly, holder, json, key),
        () => { window.hawkdovePlotly = undefined; });
    }
  }

  // At once, so that no blank is painted; and later, for an editor that attaches the output last.
  placeAll();
  setTimeout(placeAll);
})();
