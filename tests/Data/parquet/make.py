"""Writes the Parquet files in this folder, and the cells that they must be read as. Needs polars and pyarrow."""

import csv
import datetime
import os
import uuid
from decimal import Decimal

import polars
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = 40
EPOCH = datetime.datetime(1970, 1, 1)


def column(arrow_type, text, value):
    """The type, and for each row the cell's text and the value that is made from it. Some rows are null."""
    texts = ["" if i % 7 == 3 else text(i) for i in range(ROWS)]
    return pa.array([value(one) if one else None for one in texts], arrow_type), texts


def nanoseconds(text):
    whole, fraction = text.split(".")
    return (datetime.datetime.fromisoformat(whole) - EPOCH) // datetime.timedelta(seconds=1) * 10**9 + int(fraction)


instant = datetime.datetime.fromisoformat
COLUMNS = {
    "text": column(pa.string(), lambda i: f"Łódź, \"{i // 3}\" 産" + "x" * (i == 9) * 400, str),
    "category": column(pa.dictionary(pa.int32(), pa.string()), lambda i: "abc"[i % 3], str),
    "float64": column(pa.float64(), lambda i: repr(i * 0.1 + 0.01), float),
    "float32": column(pa.float32(), lambda i: f"{i}.1", float),
    "float16": column(pa.float16(), lambda i: f"{i}.5", float),
    "int8": column(pa.int8(), lambda i: str(-128 + 6 * i), int),
    "int32": column(pa.int32(), lambda i: str((-1) ** i * (2**31 - 1 - i * i)), int),
    "int64": column(pa.int64(), lambda i: str((-1) ** i * (2**63 - 1 - i**9)), int),
    "uint32": column(pa.uint32(), lambda i: str(2**32 - 1 - i), int),
    "uint64": column(pa.uint64(), lambda i: str(2**64 - 1 - i), int),
    "boolean": column(pa.bool_(), lambda i: "true" if i % 3 == 0 or i > 25 else "false", lambda text: text == "true"),
    "decimal": column(pa.decimal128(9, 3), lambda i: f"{'-' * (i % 2)}{i // 2}.020", Decimal),
    "decimal38": column(pa.decimal128(38, 23), lambda i: f"-4292280042298{i:02}.01234567890123456789010", Decimal),
    "date": column(pa.date32(), lambda i: f"{1950 + 2 * i}-02-28", datetime.date.fromisoformat),
    "midnight": column(pa.timestamp("ms"), lambda i: f"{1950 + 2 * i}-12-31", instant),
    "utc": column(pa.timestamp("us", "Asia/Tokyo"), lambda i: f"{1950 + 2 * i}-03-01T23:59:{i:02}.25", instant),
    "nanoseconds": column(pa.timestamp("ns"), lambda i: f"{1950 + 2 * i}-03-01T01:02:03.0000000{i:02}"[:-1] + "1",
                          nanoseconds),
    "time": column(pa.time64("us"), lambda i: f"18:{i:02}:07", datetime.time.fromisoformat),
    "uuid": column(pa.uuid(), lambda i: f"00112233-4455-6677-8899-aabbccddee{i:02}", lambda x: uuid.UUID(x).bytes),
    "nothing": column(pa.null(), lambda i: "", str),
    "required": (pa.array(range(ROWS)), [str(i) for i in range(ROWS)]),
}


def write_types():
    with open("types.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([COLUMNS, *zip(*(texts for _, texts in COLUMNS.values()))])
    schema = pa.schema(pa.field(name, values.type, name != "required") for name, (values, _) in COLUMNS.items())
    table = pa.table([values for values, _ in COLUMNS.values()], schema=schema)

    def write(name, **settings):
        pq.write_table(table, f"types-{name}.parquet", store_schema=False, **settings)

    small_pages = {"data_page_size": 64, "write_batch_size": 13, "write_statistics": ["text"]}
    integers = "int8 int32 int64 uint32 uint64 date midnight utc nanoseconds time required".split()
    write("pyarrow")
    write("plain", use_dictionary=False, compression="none", row_group_size=27, **small_pages)
    write("checksums", compression="gzip", write_page_checksum=True, use_deprecated_int96_timestamps=True)
    write("full-dictionary", compression="brotli", dictionary_pagesize_limit=32, **small_pages)
    write("version2", compression="lz4", data_page_version="2.0", store_decimal_as_integer=True, **small_pages)
    write("delta", use_dictionary=False, compression="none", data_page_version="2.0", column_encoding={
        **dict.fromkeys(integers, "DELTA_BINARY_PACKED"),
        **dict.fromkeys(["text", "decimal38"], "DELTA_BYTE_ARRAY"),
        "category": "DELTA_LENGTH_BYTE_ARRAY",
    })
    write("split", use_dictionary=False, compression="zstd", column_encoding={
        **dict.fromkeys([*integers, "float16", "float32", "float64", "decimal"], "BYTE_STREAM_SPLIT"),
        "boolean": "RLE",
    })
    polars.from_arrow(table).write_parquet("types-polars.parquet", row_group_size=27)


def write_measurements():
    results = {
        "star": ["a", "a", "a", "b", "b", "b"],
        "lab": ["A", "B", "C", "A", "B", "C"],
        "value": [15.0, 14.4, 14.8, 20.1, 20.5, 27.0],
        "uncertainty": [0.8, 1.2, 0.8, 0.3, 0.4, 0.3],
        "exclude": [False, False, False, False, False, True],
    }
    frame = polars.DataFrame(results, schema_overrides={"star": polars.Categorical, "uncertainty": polars.Float32})
    frame.write_parquet("results.parquet")
    frame.write_csv("results.csv")
    pq.write_table(pa.table({"2019": [15.0, 14.4], "2020": [0.8, 1.2]}), "numbers-as-names.parquet")
    for name, nested in {"list": [[1], [2]], "struct": [{"a": 1}, {"a": 2}]}.items():
        pq.write_table(pa.table({"value": [15.0, 14.4], "more": nested}), f"nested-{name}.parquet")


def write_repetitions():
    """Small files that stand for much."""
    def write(name, columns, **settings):
        pq.write_table(pa.table(columns), f"{name}.parquet", compression="zstd", store_schema=False, **settings)

    def repeated(text):
        return pa.DictionaryArray.from_arrays(pa.array([0] * 5000, pa.int32()), [text])

    steps = [i * i % 1009 for i in range(3000)]
    write("long-deltas", {"n": steps}, use_dictionary=False, column_encoding="DELTA_BINARY_PACKED")
    write("many-rows", {"value": [15.0] * 200_000}, max_rows_per_page=200_000)
    write("repeated-text", {"value": [15.0] * 5000, "note": repeated("x" * 100_000)})
    write("large-page", {"value": [15.0] * 50, "note": [" " * 100_000] * 50}, use_dictionary=False)


def write_encrypted():
    import pyarrow.parquet.encryption as encryption

    class KeysInTheClear(encryption.KmsClient):
        def wrap_key(self, key, master_key):
            return key.hex()

    factory = encryption.CryptoFactory(lambda settings: KeysInTheClear())
    table = pa.table({"value": [15.0, 14.4], "uncertainty": [0.8, 1.2]})
    for name, is_plain in {"footer": False, "column": True}.items():
        settings = encryption.EncryptionConfiguration("a", column_keys={"b": ["value"]}, plaintext_footer=is_plain)
        properties = factory.file_encryption_properties(encryption.KmsConnectionConfig(), settings)
        pq.write_table(table, f"encrypted-{name}.parquet", encryption_properties=properties)


os.chdir(os.path.dirname(os.path.abspath(__file__)))
write_types()
write_measurements()
write_repetitions()
write_encrypted()
