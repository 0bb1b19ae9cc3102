// How a figure is sized and drawn still, shared by the pages and by --images.

function sizeOf(figure) {
  return { width: figure.layout?.width ?? 760, height: figure.layout?.height ?? 480 };
}

// The figure as a data address, without the controls that an image can't work.
function imageOf(figure, format, scale) {
  const layout = { ...figure.layout, updatemenus: [] };
  return Plotly.toImage({ data: figure.data, layout }, { ...sizeOf(figure), format, scale });
}
