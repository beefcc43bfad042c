"""Indexes made-up documents by word, and then answers queries, most of them for common words."""
import random

random.seed(1)
words = [f"word{n}" for n in range(30_000)]


def draw():
    return words[int(len(words) ** random.random()) - 1]


documents, index = [], {}
for number in range(60_000):
    chosen = [draw() for _ in range(12)]
    documents.append({"id": number, "title": f"document {number}", "text": " ".join(chosen * 4)})
    for word in chosen:
        index.setdefault(word, []).append(number)

found = 0
for _ in range(350_000):
    word = draw()
    for number in index.get(word, ())[-3:]:
        found += documents[number]["text"].count(word)
assert found > 0
