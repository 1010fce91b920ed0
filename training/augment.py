"""Changes average beats into the kinds that the public data have few of, and moves their marks to match."""

from dataclasses import dataclass, replace

import torch
from torch import Tensor
from torch.nn import functional

from beats import MAX_LEADS, POSITIONS, R_PEAK, T_END, WINDOW, Beats
from curves import Views, at, qrs_amplitude

VIEWS = 2
LATEST_T_END = WINDOW - 12


@dataclass
class Outline:
    """Where a beat's waves roughly lie over all leads. Each is [beat, 1, 1]."""

    q_onset: Tensor
    qrs_end: Tensor
    t_end: Tensor
    last: Tensor
    rr: Tensor

    def of(self, chosen: Tensor) -> "Outline":
        return Outline(*(each[chosen] for each in vars(self).values()))


def batch(beats: Beats, outlines: Outline, chosen: Tensor) -> tuple[Views, Tensor]:
    """Returns views of the chosen beats, and their marks as [beat, view, landmark]."""
    count = len(chosen)
    leads, marks, outline = _stretch(beats.millivolts[chosen], beats.marks[chosen], outlines.of(chosen))
    leads, marks, outline = _add_notch(leads, marks, outline)
    leads = _add_u_wave(_flatten_t_wave(leads, outline), outline)
    leads, outline = _bring_next_beat_closer(leads, outline)

    picked = torch.multinomial(beats.lead_weight[chosen], VIEWS, replacement=True)
    rows = torch.arange(count)[:, None]
    measuring = _turn_axis(leads[rows, picked], leads)
    measuring, marks = _move_t_wave(measuring, leads, marks[rows, picked], outline)

    # Nothing can be marked past the start of the next complex, where the signal is held constant.
    marks[(marks > outline.last + 4) | (marks < 0) | (marks > WINDOW - 2)] = torch.nan
    # On paper, a lead's column can end inside its only beat.
    cut_short = torch.where(_chance(0.04, count, MAX_LEADS), _uniform(R_PEAK + 40, WINDOW, count, MAX_LEADS), WINDOW)
    return Views(
        measuring=at(_add_noise(measuring, 0.08), torch.minimum(POSITIONS, outline.last)),
        leads=at(_add_noise(leads, 0.15), torch.minimum(POSITIONS, torch.minimum(outline.last, cut_short))),
        others=_drop_leads(beats.present[chosen], picked),
        rr=outline.rr,
        last=outline.last,
        q_onset=outline.q_onset + 1.5 * torch.randn(count, 1, 1),
        qrs_end=outline.qrs_end + 2 * torch.randn(count, 1, 1),
    ), marks


def _stretch(leads: Tensor, marks: Tensor, old: Outline) -> tuple[Tensor, Tensor, Outline]:
    """Stretches each part of the beat on its own, so that the QT need follow neither the rate nor the QRS."""
    count = len(leads)
    by_rate = _log_normal(0.08, count)
    long_qt = torch.where(_chance(0.1, count, 1), _uniform(1.1, 1.55, count, 1), 1)
    qrs_scale = _log_normal(0.08, count) * torch.where(_chance(0.1, count, 1), _uniform(1.2, 1.6, count, 1), 1)
    both = by_rate * long_qt * _log_normal(0.03, count)
    middle = (old.qrs_end + old.t_end) / 2
    q_onset, qrs_end = (R_PEAK + (position - R_PEAK) * qrs_scale for position in (old.q_onset, old.qrs_end))
    st, t_wave = ((middle - old.qrs_end) * both * _log_normal(0.06, count) for _ in range(2))
    fits = ((LATEST_T_END - qrs_end) / (st + t_wave)).clamp(max=1)
    t_end = qrs_end + (st + t_wave) * fits
    before, after = _log_normal(0.13, count), by_rate * _log_normal(0.1, count)
    source = torch.cat([old.q_onset - 400, old.q_onset, old.qrs_end, middle, old.t_end, old.t_end + 400], -1)
    target = torch.cat([q_onset - 400 * before, q_onset, qrs_end, qrs_end + st * fits, t_end, t_end + 400 * after], -1)
    last = torch.where(old.last >= WINDOW - 1, WINDOW - 1, _map(old.last, source, target).clamp(max=WINDOW - 1))
    outline = Outline(q_onset, qrs_end, t_end, last.floor(), old.rr * by_rate ** 1.8)
    return _warp(leads, source, target), _map(marks, source, target), outline


def _t_wave(leads: Tensor, outline: Outline) -> Tensor:
    """The part of each lead that is its T wave, without the line from the ST segment to the T-end."""
    start = outline.qrs_end + 0.2 * (outline.t_end - outline.qrs_end)
    share = (POSITIONS - start) / (outline.t_end - start)
    line = torch.lerp(at(leads, start), at(leads, outline.t_end), share)
    return (leads - line) * ((share > 0) & (share < 1))


def _add_notch(leads: Tensor, marks: Tensor, outline: Outline) -> tuple[Tensor, Tensor, Outline]:
    """Splits the T wave into two humps, as drugs that block the potassium channel do."""
    count = len(leads)
    room = LATEST_T_END - outline.t_end > 35
    delay = _uniform(12, 34, count, 1) * (_chance(0.05, count, 1) & room)
    wave = _t_wave(leads, outline)
    second = (_uniform(0.35, 0.65, count, 1) + _uniform(-0.08, 0.08, count, MAX_LEADS)) * (delay > 0)
    after = torch.maximum(POSITIONS - delay, torch.minimum(POSITIONS, outline.t_end))
    marks[..., T_END] += delay[..., 0]
    later = replace(outline, t_end=outline.t_end + delay, last=(outline.last + delay).floor().clamp(max=WINDOW - 1))
    return at(leads - wave, after) + (1 - second) * wave + second * at(wave, POSITIONS - delay), marks, later


def _flatten_t_wave(leads: Tensor, outline: Outline) -> Tensor:
    count = len(leads)
    return leads + _t_wave(leads, outline) * _uniform(-0.65, 0.3, count, MAX_LEADS) * _chance(0.25, count, 1)


def _add_u_wave(leads: Tensor, outline: Outline) -> Tensor:
    count = len(leads)
    shape = torch.exp(-0.5 * ((POSITIONS - outline.t_end - _uniform(16, 34, count, 1)) / _uniform(8, 15, count, 1))**2)
    height = _uniform(0, 0.7, count, 1) * _chance(0.15, count, 1) * (1 + 0.5 * torch.randn(count, MAX_LEADS, 1))
    return leads + shape * height * _t_amplitude(leads)


def _bring_next_beat_closer(leads: Tensor, outline: Outline) -> tuple[Tensor, Outline]:
    """Moves the next P wave earlier, so that it may lie on the T wave as it does at a fast rate."""
    count = len(leads)
    split = torch.maximum(outline.t_end + 5, outline.last - 55)
    shift = (outline.last - outline.t_end - _uniform(18, 65, count, 1)).clamp(min=0).floor()
    shift = shift * (_chance(0.1, count, 1) & (outline.last < WINDOW - 1) & (split < outline.last))
    moved = at(leads, torch.minimum(POSITIONS, split)) + at(leads, torch.maximum(split, POSITIONS + shift))
    rr = torch.maximum(outline.rr - shift * _uniform(0, 1, count, 1), 0.6 * outline.rr)
    return moved - at(leads, split), replace(outline, last=outline.last - shift, rr=rr)


def _turn_axis(measuring: Tensor, leads: Tensor) -> Tensor:
    count, views, _ = measuring.shape
    other = leads[torch.arange(count)[:, None], torch.randint(MAX_LEADS, (count, views))]
    ratio = (_t_amplitude(measuring) / (_t_amplitude(other) + 0.01)).clamp(max=2)
    turned = measuring + other * ratio * 0.25 * torch.randn(count, views, 1) * _chance(0.4, count, views)
    return turned * torch.where(_chance(0.02, count, views), -1, 1)


def _move_t_wave(measuring: Tensor, leads: Tensor, marks: Tensor, outline: Outline) -> tuple[Tensor, Tensor]:
    """Moves the T wave in the measuring lead alone, so that the networks measure that lead and not the others.

    Only a clear T wave is moved. Where it is flat or lies among flutter waves, the other leads should decide.
    """
    count, views, _ = measuring.shape
    length = outline.t_end - outline.qrs_end
    heights, own_height = (_t_wave(each, outline).abs().amax(-1, keepdim=True) for each in (leads, measuring))
    clear = (own_height > 0.2 * heights.amax(1, keepdim=True)) & (own_height > 0.05 * qrs_amplitude(measuring))
    shift = _uniform(-14, 14, count, views) * (_chance(0.35, count, views) & clear & (outline.rr > 145))
    shift = shift.maximum(-0.22 * length).minimum(((outline.last - outline.t_end) / 2 - 3).clamp(min=0))
    rejoin = torch.maximum(outline.t_end + 6 + 2 * shift.abs(), outline.last - 45)
    knots = [outline.qrs_end - 400, outline.qrs_end, outline.qrs_end + 0.3 * length, outline.t_end + 4, rejoin,
             rejoin + 400]
    source = torch.cat([knot.expand(count, views, 1) for knot in knots], -1)
    target = source + shift * torch.tensor([0, 0, 1, 1, 0, 0])
    return _warp(measuring, source, target), _map(marks, source, target)


def _add_noise(leads: Tensor, most: float) -> Tensor:
    """Adds what muscles, printing and digitizing leave, and a sloping baseline and fibrillation waves."""
    count, lead_count, _ = leads.shape
    size = (_t_amplitude(leads) + 0.08 * qrs_amplitude(leads)) * _chance(0.7, count, 1)
    leads = torch.lerp(leads, _smooth(leads), _uniform(0, 1, count, lead_count) * _chance(0.4, count, 1))
    noise = _smooth(_uniform(-1.7, 1.7, count, lead_count, WINDOW)[..., 0]) * most * _uniform(0, 1.4, count, 1) ** 3
    slow = functional.interpolate(torch.randn(count, lead_count, 5), WINDOW, mode="linear") * most
    waves = torch.sin(POSITIONS * _uniform(0.1, 0.2, count, 1) + _uniform(0, 6.3, count, lead_count))
    return leads + size * (noise + slow + waves * _uniform(0, 0.08, count, lead_count) * _chance(0.1, count, 1))


def _drop_leads(present: Tensor, picked: Tensor) -> Tensor:
    """Gives a view no other lead, one or two as on a Holter recording, or most of them."""
    count = len(present)
    kind = _uniform(0, 1, count, VIEWS)
    kept = torch.where(kind < 0.3, 0, torch.where(kind < 0.45, 0.15, _uniform(0.5, 1.5, count, VIEWS)))
    return (present[:, None] * (torch.rand(count, VIEWS, MAX_LEADS) < kept)).scatter(2, picked[..., None], 0)


def _t_amplitude(millivolts: Tensor) -> Tensor:
    return millivolts[..., R_PEAK + 25:R_PEAK + 150].square().mean(-1, keepdim=True).sqrt()


def _smooth(leads: Tensor) -> Tensor:
    padded = functional.pad(leads, (1, 1), mode="replicate")
    return (padded[..., :-2] + leads + padded[..., 2:]) / 3


def _map(positions: Tensor, source: Tensor, target: Tensor) -> Tensor:
    """Maps positions piecewise linearly from one set of knots to another."""
    slopes = target.diff(dim=-1) / source.diff(dim=-1)
    passed = (positions[..., None] - source[..., None, :-1]).clamp(min=0).minimum(source.diff(dim=-1)[..., None, :])
    return target[..., :1] + (passed * slopes[..., None, :]).sum(-1)


def _warp(leads: Tensor, source: Tensor, target: Tensor) -> Tensor:
    return at(leads, _map(POSITIONS, target, source))


def _chance(probability: float, *shape: int) -> Tensor:
    return torch.rand(*shape, 1) < probability


def _uniform(low: float, high: float, *shape: int) -> Tensor:
    return low + (high - low) * torch.rand(*shape, 1)


def _log_normal(sd: float, count: int) -> Tensor:
    return (sd * torch.randn(count, 1, 1).clamp(-2.5, 2.5)).exp()
