"""The bar chart of how many times faster than each peer we are."""

from html import escape

COLOURS = "#0072b2", "#e69f00"
WIDTH, LEFT, TOP, BAR, GAP = 640, 100, 52, 13, 10


def draw(ratios: dict[str, dict[str, float]]) -> str:
    """An SVG picture of the ratios by peer and graph."""
    peers = {peer: by_graph for peer, by_graph in ratios.items() if by_graph}
    graphs = list(next(iter(peers.values())))
    scale = (WIDTH - LEFT - 50) / max(max(by_graph.values()) for by_graph in peers.values())
    pitch = BAR * len(peers) + GAP
    height = TOP + pitch * len(graphs)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}"'
        ' font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        f'<text x="{LEFT}" y="18" font-size="14" font-weight="bold">'
        "Times faster: all 73 node orbits, one thread</text>",
    ]
    for place, ((peer, by_graph), colour) in enumerate(zip(peers.items(), COLOURS, strict=False)):
        x = LEFT + 120 * place
        parts.append(f'<rect x="{x}" y="29" width="11" height="11" fill="{colour}"/>')
        parts.append(f'<text x="{x + 16}" y="39">than {escape(peer)}</text>')
        for row, graph in enumerate(graphs):
            y, length = TOP + row * pitch + place * BAR, by_graph[graph] * scale
            parts.append(
                f'<rect x="{LEFT}" y="{y}" width="{length:.1f}" height="{BAR - 1}" fill="{colour}"/>'
                f'<text x="{LEFT + length + 4:.1f}" y="{y + 10}">{by_graph[graph]:.1f}</text>'
            )
    for row, graph in enumerate(graphs):
        y, name = TOP + row * pitch + BAR * len(peers) // 2 + 4, escape(graph.split(":")[0])
        parts.append(f'<text x="{LEFT - 8}" y="{y}" text-anchor="end">{name}</text>')
    return "\n".join([*parts, "</svg>\n"])
