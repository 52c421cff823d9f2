import json
import sys

with open(sys.argv[1], encoding="utf-8") as file:
    machine = json.load(file)
at, memory = machine["start"][0]["vertex"], machine["start"][0]["memory"]
for line in sys.stdin:  # "go" asks for the machine's move; "TARGET COST" reports any other
    rules = {f"{r['to']} {r['cost']}": r["next"] for r in machine["rules"] if (r["memory"], r["from"]) == (memory, at)}
    move = next(iter(rules)) if line.strip() == "go" else line.strip()
    at, memory = move.rsplit(" ", 1)[0], rules.get(move, memory)
    print(f"to {at}, memory {memory}", flush=True)
