"""Prints the gids and the objects' names that a Python reader finds in a Tiled map.

Usage: read_map.py pytiled_parser|pytmx MAP
"""

import json
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree import ElementTree

import pytiled_parser
import pytmx

Contents = tuple[list[list[int]], list[str]]


def flattened(layers: Iterable[pytiled_parser.Layer]) -> Iterator[pytiled_parser.Layer]:
    for layer in layers:
        if isinstance(layer, pytiled_parser.LayerGroup):
            yield from flattened(layer.layers or [])
        else:
            yield layer


def with_pytiled_parser(path: Path) -> Contents:
    cells: list[list[int]] = []
    names: list[str] = []
    for layer in flattened(pytiled_parser.parse_map(path).layers):
        if isinstance(layer, pytiled_parser.TileLayer):
            cells.append([gid for row in layer.data or [] for gid in row])
        elif isinstance(layer, pytiled_parser.ObjectLayer):
            names += [item.name for item in layer.tiled_objects]
    return cells, names


def with_pytmx(path: Path) -> Contents:
    # pytmx keeps the name "parent" for itself, and a linked object has that property.
    has_links = ElementTree.parse(path).find(".//object//property[@name='parent']")
    tiled_map = pytmx.TiledMap(str(path), allow_duplicate_names=has_links is not None)
    # pytmx numbers tiles anew, with a number for each flip.
    gids = {0: 0}
    for gid, variants in tiled_map.gidmap.items():
        for own, (across, down, diagonal) in variants:
            gids[own] = gid | across << 31 | down << 30 | diagonal << 29
    layers = [own for own in tiled_map.layers if isinstance(own, pytmx.TiledTileLayer)]
    cells = [[gids[own] for row in layer.data for own in row] for layer in layers]
    # It also lists the collision shapes of tiles, in groups without a name.
    groups = [group for group in tiled_map.objectgroups if group.name]
    return cells, [item.name for group in groups for item in group]


def main() -> None:
    read = {"pytiled_parser": with_pytiled_parser, "pytmx": with_pytmx}[sys.argv[1]]
    layers, objects = read(Path(sys.argv[2]))
    json.dump({"layers": layers, "objects": objects}, sys.stdout)


if __name__ == "__main__":
    main()
