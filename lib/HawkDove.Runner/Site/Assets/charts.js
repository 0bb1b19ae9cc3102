// How a figure is sized and drawn still, shared by the pages and by --images.

function sizeOf(figure) {
  return { width: figure.layout?.width ?? 760, height: figure.layout?.height ?? 480 };
}

// The figure as a data address.
function imageOf(figure, format, scale) {
  return Plotly.toImage({ data: figure.data, layout: figure.layout }, { ...sizeOf(figure), format, scale });
}
