"""Trains the ruler's networks: for each fold of the patients, a pair that never sees that fold."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

import augment
import beats
import curves
from augment import Outline
from beats import FOLDS, MAX_LEADS, MS_PER_SAMPLE, P_END, P_ONSET, Q_ONSET, QRS_END, R_PEAK, SOURCES, T_END, Beats
from curves import Views
from network import Network

SEED = 1
BATCH = 40
LEARNING_RATE = 0.008
HABIT_LEARNING_RATE = 0.01
WEIGHT_DECAY = 0.25
WARM_UP_STEPS = 40

# In the order of SOURCES. The small sets are drawn far more often than their size alone would have it.
SOURCE_SHARES = torch.tensor([0.13, 0.23, 0.10, 0.44, 0.10])

# The drug study gives only QTs, and its normal ones agree with the referees', so it is given no habit.
HAS_HABIT = torch.tensor([name not in ("LUDB", "ECGRDVQ") for name in SOURCES])[:, None]

# In samples, how much later than its networks the ruler reports a Q-onset. See AverageBeatDelineator.java.
Q_ONSET_SHIFT = 1.4

# In samples, the error beyond which it counts linearly and not squared.
HUBER_SAMPLES = 4.0
HUBER_WEIGHT = 0.35


@dataclass
class Task:
    """What one network of each pair learns."""

    landmarks: list[int]
    mark_sd: list[float]  # in samples, how exactly a mark is taken
    loss_weights: list[float]
    curves: Callable[[Views], tuple[Tensor, Tensor]]
    network: Callable[[], Network]
    steps: int


P_AND_QRS = Task([P_ONSET, P_END, Q_ONSET, QRS_END], [1.5, 1.5, 0.8, 1.2], [0.4, 0.4, 1.0, 0.5], curves.qrs_curves,
                 lambda: Network(curves.QRS_CURVES, 4, 4, 24, [1, 2, 4, 8, 1]), 2000)
T_WAVE = Task([T_END], [2.0], [1.0], curves.t_curves,
              lambda: Network(curves.T_CURVES, 1, 2, 24, [1, 2, 4, 8, 2, 1]), 4000)


def draw_weights(data: Beats, task: Task) -> Tensor:
    """A beat is drawn more often the more marked beats it holds, and a set by its share."""
    marked = ~data.marks[..., task.landmarks].isnan().flatten(1).all(1)
    weights = data.marked_beats.sqrt() * marked
    totals = torch.zeros(len(SOURCES)).index_add(0, data.source, weights)
    return weights * (SOURCE_SHARES / totals.clamp(min=1))[data.source]


def mean_of(log_likelihoods: Tensor, positions: Tensor) -> Tensor:
    return (log_likelihoods.softmax(-1) * positions[:, None]).sum(-1)


def loss_of(log_likelihoods: Tensor, positions: Tensor, marks: Tensor, task: Task) -> Tensor:
    marked = (marks > positions[..., :1]) & (marks < positions[..., -1:])
    marks = marks.nan_to_num()
    distances = (positions[:, None] - marks[..., None]) / torch.tensor(task.mark_sd)[:, None]
    entropy = -((-0.5 * distances ** 2).softmax(-1) * log_likelihoods.log_softmax(-1)).sum(-1)
    error = functional.smooth_l1_loss(mean_of(log_likelihoods, positions), marks, beta=HUBER_SAMPLES, reduction="none")
    return ((entropy + HUBER_WEIGHT * error) * marked).mean((0, 1)) @ torch.tensor(task.loss_weights)


def train(task: Task, data: Beats, outlines: Outline) -> list[Network]:
    """The folds' networks share each batch, and each leaves its own fold out of it."""
    networks = [task.network() for _ in range(FOLDS)]
    # Each set's annotators mark earlier or later than LUDB's by a habit, which is taken off their marks.
    habits = torch.zeros(FOLDS, len(SOURCES), len(task.landmarks), requires_grad=True)
    parameters = [each for network in networks for each in network.parameters()]
    optimisers = [
        torch.optim.Muon([each for each in parameters if each.ndim == 2], LEARNING_RATE, weight_decay=WEIGHT_DECAY,
                         ns_steps=3, adjust_lr_fn="match_rms_adamw"),
        torch.optim.Adam([{"params": [each for each in parameters if each.ndim == 1]},
                          {"params": [habits], "lr": HABIT_LEARNING_RATE}], LEARNING_RATE, fused=True),
    ]
    schedules = [
        torch.optim.lr_scheduler.LambdaLR(each, lambda step: min((step + 1) / WARM_UP_STEPS, 1 - step / task.steps))
        for each in optimisers
    ]
    weights = draw_weights(data, task)
    for _ in range(task.steps):
        # Each fold has as many beats in a batch, since PyTorch prepares its convolutions anew for each size.
        chosen = torch.cat([torch.multinomial(weights * (data.fold == fold), BATCH // FOLDS, replacement=True)
                            for fold in range(FOLDS)])
        views, marks = augment.batch(data, outlines, chosen)
        inputs, positions = task.curves(views)
        for fold, network in enumerate(networks):
            kept = data.fold[chosen] != fold
            habit = (habits[fold] * HAS_HABIT)[data.source[chosen][kept]][:, None]
            loss_of(network(inputs[kept]), positions[kept], marks[kept][..., task.landmarks] - habit, task).backward()
            torch.nn.utils.clip_grad_norm_(network.parameters(), 3.0, error_if_nonfinite=True)
        for optimiser, schedule in zip(optimisers, schedules):
            optimiser.step()
            optimiser.zero_grad()
            schedule.step()
    for source, habit in zip(SOURCES, habits.mean(0) * MS_PER_SAMPLE):
        print(f"{source} marks later than LUDB by " + ", ".join(f"{each:.1f}" for each in habit.tolist()) + " ms")
    return [network.eval() for network in networks]


@torch.no_grad()
def held_out(task: Task, networks: list[Network], data: Beats, outlines: Outline) -> Tensor:
    """The landmarks in each beat's scored lead, by the network that did not see the beat: [beat, landmark]."""
    rows = torch.arange(len(data.fold))
    others = data.present * (torch.arange(MAX_LEADS) != data.scored_lead[:, None])
    inputs, positions = task.curves(Views(data.millivolts[rows, data.scored_lead][:, None], data.millivolts,
                                          others[:, None], outlines.rr, outlines.last, outlines.q_onset,
                                          outlines.qrs_end))
    return mean_of(torch.stack([network(inputs) for network in networks])[data.fold, rows], positions)[:, 0]


def outlines_of(data: Beats, q_onset: Tensor, qrs_end: Tensor) -> Outline:
    """The two positions stand in for marks that a set lacks."""
    typical = data.marks.nanmedian(1).values[..., None, None]
    q_onset = torch.where(typical[:, Q_ONSET].isnan(), q_onset.reshape(-1, 1, 1), typical[:, Q_ONSET])
    qrs_end = torch.where(typical[:, QRS_END].isnan(), qrs_end.reshape(-1, 1, 1), typical[:, QRS_END])
    qrs_end = qrs_end.clamp(R_PEAK + 2, R_PEAK + 45)
    t_end = typical[:, T_END].nan_to_num(R_PEAK + 90).clamp(max=augment.LATEST_T_END).maximum(qrs_end + 20)
    return Outline(q_onset.clamp(R_PEAK - 45, R_PEAK - 2), qrs_end, t_end, data.last[:, None, None],
                   data.rr[:, None, None])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("beats", type=Path, help="the file that TrainingData.java wrote")
    parser.add_argument("weights", type=Path, help="the file to write")
    arguments = parser.parse_args()
    # The layers are too small to gain from a second thread, and with one the sums are added in a fixed order.
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(SEED)
    data = beats.read(arguments.beats)

    print("P-onset, P-end, Q-onset and QRS-end", flush=True)
    typical = outlines_of(data, torch.tensor(R_PEAK - 11.0), torch.tensor(R_PEAK + 15.0))
    p_and_qrs = train(P_AND_QRS, data, typical)
    found = held_out(P_AND_QRS, p_and_qrs, data, typical)

    print("T-end", flush=True)
    only_qt = ~data.qt.isnan()
    data.marks[only_qt, 0, T_END] = (found[:, Q_ONSET] + Q_ONSET_SHIFT + data.qt)[only_qt]
    t_wave = train(T_WAVE, data, outlines_of(data, found[:, Q_ONSET], found[:, QRS_END]))
    with arguments.weights.open("wb") as out:
        for network in p_and_qrs + t_wave:
            network.write(out)


if __name__ == "__main__":
    main()
