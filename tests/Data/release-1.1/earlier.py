"""What the recording of release 1.0 already has."""
import importlib.util
from pathlib import Path

HERE = Path(__file__).resolve().parent
DATA = HERE.parent

_spec = importlib.util.spec_from_file_location("record_1_0", DATA / "release-1.0/record.py")
_module = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(_module)

answer, service = _module.answer, _module.service
get, post, pairs, using = _module.get, _module.post, _module.pairs, _module.using
OORT, MIXED, CORRELATED, CLEAN = _module.OORT, _module.MIXED, _module.CORRELATED, _module.CLEAN
JSON, NDJSON, CSV = _module.JSON, _module.NDJSON, _module.CSV
