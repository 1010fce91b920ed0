"""The networks' inputs. QrsCurves.java and TWaveCurves.java compute the same, and give the reason for each number.

A view is one measuring lead of a beat, with some of the beat's other leads as context. Curves are returned as
[beat, view, step, curve], with the position of each step as [beat, 1, step].
"""

import functools
import math
from dataclasses import dataclass

import torch
from torch import Tensor

from beats import MS_PER_SAMPLE, POSITIONS, R_PEAK

QRS_STEPS = 192
QRS_CURVES = 9
T_STEPS = 96
T_CURVES = 19
FIRST_QT_FRACTION, MAX_QT_RATIO = 0.33, 2.1
LOG_STEP = math.log(MAX_QT_RATIO / FIRST_QT_FRACTION) / (T_STEPS - 1)


@dataclass
class Views:
    measuring: Tensor  # [beat, view, sample]
    leads: Tensor  # [beat, lead, sample]
    others: Tensor  # [beat, view, lead], 1 for a lead that is context
    rr: Tensor  # [beat, 1, 1], as are the rest
    last: Tensor
    q_onset: Tensor
    qrs_end: Tensor


def qrs_curves(views: Views) -> tuple[Tensor, Tensor]:
    signals = torch.cat([views.measuring, views.leads], 1)
    size = qrs_amplitude(signals) + 0.001
    signals = signals[..., :QRS_STEPS]
    positions = POSITIONS[:QRS_STEPS]
    in_complex = ramp((positions - R_PEAK).abs(), 25, 15)
    in_p_wave = ramp(positions, R_PEAK - 100, R_PEAK - 70) * ramp(positions, R_PEAK - 18, R_PEAK - 28)
    sharp = _Wave(views, signals @ _filter(QRS_STEPS, 3, slope=True), in_complex, 0.002 * size)
    blunt = _Wave(views, signals @ _filter(QRS_STEPS, 10, slope=True), in_p_wave, 0.001 * size)
    level = views.measuring[..., :QRS_STEPS] / size[:, :views.measuring.shape[1]]
    curves = [
        0.6 * (25 * level).asinh(), 0.6 * (25 * sharp.own).asinh(), _signed(blunt.own), _log(sharp.own, 0.02) + 1,
        _log(sharp.joint(), 0.02) + 1, _log(blunt.joint(), 0.12), 2 * blunt.own_weight - 1,
        (positions - R_PEAK) / 50, _context(views),
    ]
    return torch.stack(torch.broadcast_tensors(*curves), -1), positions.expand(len(signals), 1, -1)


def t_curves(views: Views) -> tuple[Tensor, Tensor]:
    expected = 102 * (views.rr / 250) ** 0.42 + 0.5 * (views.qrs_end - views.q_onset - 25).clamp(min=0)
    start = views.qrs_end + 6
    signals = torch.cat([views.measuring, views.leads], 1)
    size = qrs_amplitude(signals) + 0.001
    later = POSITIONS[R_PEAK:]
    signals = at(signals, torch.maximum(later, start)) - at(signals, views.q_onset - 2)
    qt_fraction = (later - views.q_onset) / expected
    window = (ramp(qt_fraction, 0.38, 0.6) * ramp(qt_fraction, MAX_QT_RATIO, 1.2) * ramp(later - start, 0, 17.5)
              * ramp(views.last - later, 14, 55).clamp(min=0.1))
    positions = views.q_onset + FIRST_QT_FRACTION * expected * (LOG_STEP * torch.arange(T_STEPS)).exp()

    def wave(sigma_ms: float, slope: bool, floor: float) -> _Wave:
        return _Wave(views, signals @ _filter(len(later), sigma_ms, slope), window, floor * size, positions - R_PEAK)

    level, fine, coarse = wave(10, False, 0.006), wave(10, True, 0.0012), wave(24, True, 0.0004)
    count = views.measuring.shape[1]
    largest = (views.others * coarse.amplitude[:, count:].mT).amax(-1, keepdim=True)
    own_amplitude = coarse.amplitude[:, :count]
    polarity = (0.12 * (level.rest * at(window, positions - R_PEAK) ** 2).sum(-1, keepdim=True)).tanh()
    bend = torch.nn.functional.pad(fine.own[..., 2:] - fine.own[..., :-2], (1, 1)) / 2
    curves = [
        1.5 * level.own.clamp(-2, 2), _signed(fine.own), _signed(coarse.own), _log(fine.own, 0.12),
        _size(coarse.own), _signed(4 * bend), 2 * fine.own_weight - 1,
        (own_amplitude / torch.maximum(largest, own_amplitude)).log().clamp(min=-2) + 0.7,
        _size(level.joint()), _log(fine.joint(), 0.12), _size(coarse.joint()), _log(fine.joint(True), 0.12),
        _signed(1.5 * level.mean(level.rest * coarse.rest, level.weight)),
        1.5 * level.mean(polarity * level.rest, level.weight).clamp(-2, 2),
        _signed(level.mean(polarity * fine.rest, level.weight)),
        2 * ((positions - views.q_onset) / expected).log(),
        2 * ((positions - views.last).clamp(max=0) / 25).exp(),
        (expected - 95) / 20, _context(views),
    ]
    return torch.stack(torch.broadcast_tensors(*curves), -1), positions


class _Wave:
    """One property of a wave, such as its slope, in each lead, scaled to about 1 within a window."""

    def __init__(self, views: Views, curves: Tensor, window: Tensor, floor: Tensor,
                 positions: Tensor | None = None) -> None:
        count = views.measuring.shape[1]
        largest = (curves.abs() * window).amax(-1, keepdim=True)
        weight = (largest / (largest + 5 * floor)) ** 2
        self.amplitude = largest + floor
        scaled = (curves if positions is None else at(curves, positions)) / self.amplitude
        self.others = views.others
        self.own, self.rest = scaled[:, :count], scaled[:, count:]
        self.own_weight, self.weight = weight[:, :count], weight[:, count:]

    def mean(self, curves: Tensor, weight: Tensor) -> Tensor:
        """Over a view's other leads, and 0 if it has none."""
        weights = self.others * weight.mT
        return weights @ curves / (weights.sum(-1, keepdim=True) + 1e-20)

    def joint(self, by_amplitude: bool = False) -> Tensor:
        weight = self.weight * self.amplitude[:, self.own.shape[1]:] ** 2 if by_amplitude else self.weight
        return self.mean(self.rest ** 2, weight).sqrt()


def qrs_amplitude(millivolts: Tensor) -> Tensor:
    complex_ = millivolts[..., R_PEAK - 25:R_PEAK + 26]
    return complex_.amax(-1, keepdim=True) - complex_.amin(-1, keepdim=True)


def at(curves: Tensor, positions: Tensor) -> Tensor:
    """Interpolates linearly, and holds the first and last samples beyond the ends."""
    positions = positions.clamp(0, curves.shape[-1] - 1.001)
    before = positions.long()
    index = before.expand(*curves.shape[:2], -1)
    return torch.lerp(curves.gather(2, index), curves[..., 1:].gather(2, index), positions - before)


def ramp(values: Tensor, zero_at: float, one_at: float) -> Tensor:
    return ((values - zero_at) / (one_at - zero_at)).clamp(0, 1)


@functools.cache
def _filter(length: int, sigma_ms: float, slope: bool) -> Tensor:
    """The matrix of Filters.smooth, which mirrors the ends, followed if asked by GappedSamples.slope."""
    radius = math.ceil(3.5 * sigma_ms / MS_PER_SAMPLE)
    offsets = torch.arange(-radius, radius + 1)
    kernel = (-0.5 * (offsets * MS_PER_SAMPLE / sigma_ms) ** 2).softmax(0)
    sources = length - 1 - (length - 1 - (torch.arange(length) + offsets[:, None]).abs()).abs()
    matrix = torch.zeros(length, length).scatter_add(0, sources, kernel[:, None].expand(-1, length))
    return torch.nn.functional.pad((matrix[:, 2:] - matrix[:, :-2]) / 2, (1, 1)) if slope else matrix


def _signed(curve: Tensor) -> Tensor:
    return 0.7 * (4 * curve.clamp(-3, 3)).asinh()


def _size(curve: Tensor) -> Tensor:
    return 2 * curve.abs().clamp(max=2) - 0.7


def _log(curve: Tensor, floor: float) -> Tensor:
    return 0.5 * (curve.clamp(-3, 3) ** 2 + floor ** 2).log() + 1.2


def _context(views: Views) -> Tensor:
    count = views.others.sum(-1, keepdim=True)
    return 3 * count / (count + 2) - 1.5
