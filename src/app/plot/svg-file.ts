const PAINT = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "paint-order"];
const TYPE = ["font-family", "font-size", "font-weight"];

/** The drawing as a file that needs no style sheet, on the background that it has on the page. */
export function svgFile(svg: SVGSVGElement): Blob {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const shapes = [...svg.querySelectorAll("*")];
  copy.querySelectorAll("*").forEach((shape, i) => {
    const style = getComputedStyle(shapes[i]);
    for (const name of shape.matches("text, tspan") ? [...PAINT, ...TYPE] : PAINT) {
      shape.setAttribute(name, style.getPropertyValue(name));
    }
    shape.removeAttribute("style");
    shape.removeAttribute("class");
  });
  const paper = document.createElementNS(svg.namespaceURI, "rect");
  paper.setAttribute("width", "100%");
  paper.setAttribute("height", "100%");
  paper.setAttribute("fill", getComputedStyle(document.body).backgroundColor);
  copy.prepend(paper);
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}
