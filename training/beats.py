"""Reads the average beats that TrainingData.java writes. Positions are samples at 250 Hz in a beat's window."""

import json
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor

MS_PER_SAMPLE = 4
WINDOW = 355
R_PEAK = 130
POSITIONS = torch.arange(WINDOW, dtype=torch.float32)
MAX_LEADS = 12
FOLDS = 5
P_ONSET, P_END, Q_ONSET, QRS_END, T_END = range(5)
LANDMARKS = 5
SOURCES = ["PTB", "LUDB", "QTDB", "RDB", "ECGRDVQ"]

# QT is measured in the limb leads and the left chest, and in lead II most of all.
LEAD_WEIGHTS = {"II": 4.0, "aVL": 0.5, "V1": 0.5, "V2": 0.7, "V3": 0.7, "V4": 0.7}


@dataclass
class Beats:
    """Average beats, padded to MAX_LEADS. A mark or a QT that is missing is NaN."""

    source: Tensor  # [beat], an index into SOURCES
    fold: Tensor  # [beat]
    millivolts: Tensor  # [beat, lead, sample]
    present: Tensor  # [beat, lead]
    rr: Tensor  # [beat]
    last: Tensor  # [beat], the last position before the next complex
    marks: Tensor  # [beat, lead, landmark]
    qt: Tensor  # [beat], for the set that gives no marks
    lead_weight: Tensor  # [beat, lead], how often to train on a lead
    scored_lead: Tensor  # [beat], lead II or else the first
    marked_beats: Tensor  # [beat], how many marked beats it stands for


def read(file: Path) -> Beats:
    with file.open() as lines:
        rows = [json.loads(line) for line in lines]
    millivolts = torch.zeros(len(rows), MAX_LEADS, WINDOW)
    present = torch.zeros(len(rows), MAX_LEADS)
    marks = torch.full((len(rows), MAX_LEADS, LANDMARKS), torch.nan)
    lead_weight = torch.zeros(len(rows), MAX_LEADS)
    for index, row in enumerate(rows):
        count = len(row["leads"])
        millivolts[index, :count] = torch.tensor(row["millivolts"])
        present[index, :count] = 1
        marks[index, :count] = torch.tensor([[_number(mark) for mark in lead] for lead in row["marks"]])
        for lead, name in enumerate(row["leads"]):
            if row["markedBeats"][lead] or row["qt"]:
                lead_weight[index, lead] = LEAD_WEIGHTS.get(name, 1.0)
    return Beats(
        source=torch.tensor([SOURCES.index(row["source"]) for row in rows]),
        fold=torch.tensor([row["fold"] for row in rows]),
        millivolts=millivolts,
        present=present,
        rr=torch.tensor([row["rr"] for row in rows]),
        last=torch.tensor([float(row["last"]) for row in rows]),
        marks=marks,
        qt=torch.tensor([_number(row["qt"]) for row in rows]),
        lead_weight=lead_weight,
        scored_lead=torch.tensor([row["leads"].index("II") if "II" in row["leads"] else 0 for row in rows]),
        marked_beats=torch.tensor([float(max(1, *row["markedBeats"])) for row in rows]),
    )


def _number(value: float | None) -> float:
    return torch.nan if value is None else value
