"""What the scripts of this folder share. Run each with no arguments; it rewrites the JSON file of its name."""
import json
from pathlib import Path

import mpmath
import numpy
import scipy

RATE = 1000


def rounded(values, digits=13) -> list:
    return [float(f"{value:.{digits}g}") for value in values]


def response_fields(frequencies, response) -> dict:
    response = numpy.asarray(response, dtype=complex)
    return {"frequencies": list(frequencies), "re": rounded(response.real, 12), "im": rounded(response.imag, 12)}


def write(script: str, method: str, **groups: list) -> None:
    """One case a line."""
    source = f"{Path(script).name}, SciPy {scipy.__version__}, mpmath {mpmath.__version__}: {method}"
    parts = [f'"source":{json.dumps(source)}', f'"sampleRate":{RATE}']
    for name, cases in groups.items():
        parts.append(f'"{name}":[\n' + ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases) + "\n]")
    Path(script).with_suffix(".json").write_text("{" + ",\n".join(parts) + "}\n")
