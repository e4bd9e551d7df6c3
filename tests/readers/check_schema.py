"""Checks LDtk projects, and their levels' own files, against LDtk's JSON schema.

Usage: check_schema.py SCHEMA PROJECT...
"""

import json
import sys
from pathlib import Path

from jsonschema import Draft7Validator


def main() -> None:
    schema, *projects = (Path(argument) for argument in sys.argv[1:])
    validator = Draft7Validator(json.loads(schema.read_bytes()))
    for path in projects:
        project = json.loads(path.read_bytes())
        for level in list(project["levels"]):
            if level["externalRelPath"]:
                whole = json.loads(
                    (path.parent / level["externalRelPath"]).read_bytes()
                )
                del whole["__header__"]
                project["levels"].append(whole)
        for error in validator.iter_errors(project):
            sys.exit(f"{path} at {error.json_path}: {error.message[:200]}")


if __name__ == "__main__":
    main()
