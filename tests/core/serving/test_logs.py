import io
import json
import logging

from regulator.core.serving import logs


def said(*levels):
    console = logs.Console(io.StringIO())
    console.setFormatter(logs.JsonFormatter())
    for level in levels:
        console.handle(logging.makeLogRecord({"levelno": level, "msg": f"level {level}"}))
    return console.stream.getvalue().splitlines()


def test_an_operator_gets_every_line_as_json():
    lines = said(logging.INFO, logging.ERROR)
    assert [json.loads(line)["message"] for line in lines] == ["level 20", "level 40"]


def test_the_demo_says_only_what_goes_wrong_and_in_words(settings):
    settings.DEMO = True
    assert said(logging.INFO, logging.ERROR) == ["level 40"]
