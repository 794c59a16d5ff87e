"""Records what release 1.1 answers over HTTP, on the command line and on its page.

Usage: record.py FOLDER, where FOLDER holds that release's CommonMean.Api.dll. The page needs chromedriver.
"""
import json
import sys

import commands
import exchanges
import saved_work
from earlier import HERE, answer, get, service


def write_lines(name, records):
    (HERE / name).write_text("".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records), "utf-8")


def write_json(name, value):
    (HERE / name).write_text(json.dumps(value, ensure_ascii=False, indent=2) + "\n", "utf-8")


def main(folder):
    asked = list(exchanges.every())
    for settings in {tuple(exchange.get("settings", ())) for exchange in asked}:
        with service(folder, settings) as port:
            for exchange in asked:
                if tuple(exchange.get("settings", ())) == settings:
                    exchange["answer"] = answer(port, exchange)
    write_lines("exchanges.ndjson", asked)

    with service(folder, ()) as port:
        (HERE / "openapi.json").write_text(answer(port, get("", "/swagger/v1/swagger.json"))["text"], "utf-8")
        write_json("saved-work.json", saved_work.record(f"http://127.0.0.1:{port}/"))
    write_lines("commands.ndjson", commands.record(folder))
    write_json("flags.json", commands.flags(folder))


if __name__ == "__main__":
    main(sys.argv[1])
