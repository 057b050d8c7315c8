#!/usr/bin/env python3
"""Times dbr-guard beside its peers, and prints paired wall-time ratios.

Usage: bench/speed.py FOLDER [WORD]
FOLDER holds real Python and Scala code to scan; WORD picks rows by their title.
Needs hyperfine, pre-commit and ast-grep on the PATH.
"""
import json
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

TOOL = Path(__file__).resolve().parent.parent / "bin" / "dbr-guard"
PRE_COMMIT_CONFIG = """repos:
- repo: local
  hooks: [{id: grep, name: grep, language: pygrep, entry: 'input_file_name', types_or: [python, sql, scala]}]
"""
AST_GREP_RULES = """{id: python, language: python, rule: {pattern: $F.input_file_name()}}
---
{id: scala, language: scala, rule: {pattern: $X.toIterator}}"""
PYTHON_JOB = '''def load_N(spark, day):
    """Loads one day of visits."""
    visits = spark.read.format("json").option("multiLine", "true").load(f"/landing/N/{day}")
    known = visits.filter("visitor IS NOT NULL").withColumn("page", F.lower(F.col("page")))
    known.groupBy("page").agg(F.count("*").alias("visits")).write.saveAsTable("pages_N")


'''
SOURCES = {
    "py": ("from pyspark.sql import functions as F\n\n", PYTHON_JOB, 'logs = spark.read.text("/logs").withColumn("path", F.input_file_name())\n'),
    "sql": ("", "CREATE TABLE IF NOT EXISTS pages_N AS\nSELECT page, count(*) AS visits FROM visits WHERE day > N GROUP BY page;\n\n", "SELECT * FROM visits WHERE page IS ! NULL;\n"),
    "scala": ("import org.apache.spark.sql.functions._\n\n", 'val pages_N = spark.table("visits_N")\n  .filter($"day" > N)\n  .groupBy("page").count()\n\n', 'val logs = spark.read.text("/logs").select(input_file_name())\n'),
}


def shell(folder: Path, script: str) -> None:
    subprocess.run(script, shell=True, cwd=folder, check=True, stdout=subprocess.DEVNULL)


def repository(folder: Path, files: int, stages_code: bool) -> Path:
    """A repository with the hook installed, and five 10 KB sources or one README staged."""
    sources = {f"jobs/job{i}.{kind}": SOURCES[kind] for i, kind in enumerate(["py", "py", "py", "sql", "scala"])}
    contents = {f"lib/part{i // 100}/file{i}.py": f"NUMBER = {i}\n" for i in range(files - len(sources))}
    for path, (head, block, _) in sources.items():
        contents[path] = head + "".join(block.replace("_N", f"_{n}").replace("/N/", f"/{n}/").replace("> N", f"> {n}") for n in range(10_000 // len(block)))
    for path, text in (contents | {".pre-commit-config.yaml": PRE_COMMIT_CONFIG}).items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text)
    shell(folder, "git init -q -b main && git add -A && git -c gc.auto=0 -c user.name=bench -c user.email=bench@example.com commit -qm start && git gc -q")
    changes = {path: contents[path] + finding for path, (_, _, finding) in sources.items()} if stages_code else {"README.md": "Jobs\n"}
    for path, text in changes.items():
        (folder / path).write_text(text)
    shell(folder, f"git add -A && {shlex.quote(str(TOOL))} install")
    return folder


def within(folder: Path, command: str, status: int) -> str:
    """The command for hyperfine, after a run that shows that it ends as it should."""
    line = f"cd {shlex.quote(str(folder))} && {command}"
    done = subprocess.run(line, shell=True, capture_output=True, text=True, check=False)
    if done.returncode != status:
        sys.exit(f"{line} ended with {done.returncode}: {done.stderr}")
    return line


def compare(ours: str, peer: str, rounds: int, scratch: Path) -> str:
    """Runs the two in turn, so that a busy machine slows both alike."""
    pairs = []
    for _ in range(rounds):
        export = scratch / "times.json"
        subprocess.run(["hyperfine", "--runs=2", "--ignore-failure", "--style=none", f"--export-json={export}", ours, peer], check=True, stderr=subprocess.DEVNULL)
        pairs.append([result["mean"] for result in json.loads(export.read_text())["results"]])
    our_time, peer_time = (statistics.median(times) for times in zip(*pairs))
    return f"{our_time * 1000:,.0f} ms | {peer_time * 1000:,.0f} ms | {statistics.median(a / b for a, b in pairs):.2f}×"


def main() -> None:
    corpus = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        os.environ["PRE_COMMIT_HOME"] = str(scratch / "pre-commit")
        small, idle = repository(scratch / "small", 200, True), repository(scratch / "idle", 200, False)
        hook = ".git/hooks/pre-commit"
        scan = f"DBR_GUARD_JAVA_OPTS=-Xmx256m {shlex.quote(str(TOOL))} scan --compute serverless --fail-on never"
        rows: dict[str, Callable[[], str]] = {
            "Hook, 5 staged sources with findings, against `pre-commit`": lambda: compare(within(small, hook, 1), within(small, "pre-commit run", 1), 10, scratch),
            "Hook, no source staged, against `pre-commit`": lambda: compare(within(idle, hook, 0), within(idle, "pre-commit run", 0), 10, scratch),
            "Hook among 50,000 files, against itself among 200": lambda: compare(within(repository(scratch / "large", 50_000, True), hook, 1), within(small, hook, 1), 10, scratch),
            "`scan` with all rules in 256 MB, against ast-grep with two": lambda: compare(within(corpus, scan, 0), within(corpus, f"ast-grep scan --inline-rules {shlex.quote(AST_GREP_RULES)}", 0), 5, scratch),
        }
        print("| Work | dbr-guard | Peer | Ratio |\n|---|--:|--:|--:|")
        for title, measure in rows.items():
            if all(word in title for word in sys.argv[2:]):
                print(f"| {title} | {measure()} |", flush=True)


if __name__ == "__main__":
    main()
