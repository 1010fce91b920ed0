"""A residual convolutional network that gives each step of its curves a log-likelihood for each landmark."""

import struct
from typing import BinaryIO

import torch
from torch import Tensor, nn
from torch.nn import functional

# The fraction of a layer's channels that are left out of each view in training.
DROPOUT = 0.08


class Convolution(nn.Module):
    """Works on [row, step, channel], which is quickest on a processor. Muon needs the weights as a matrix."""

    def __init__(self, inputs: int, outputs: int, taps: int, dilation: int = 1, gain: float = 1.0) -> None:
        super().__init__()
        self.inputs, self.taps, self.dilation = inputs, taps, dilation
        self.weight = nn.Parameter(torch.randn(outputs, inputs * taps) * gain / (inputs * taps) ** 0.5)
        self.bias = nn.Parameter(torch.zeros(outputs))

    def forward(self, curves: Tensor) -> Tensor:
        weight = self.weight.view(-1, 1, self.taps, self.inputs).permute(0, 3, 1, 2)
        result = functional.conv2d(curves[:, None].permute(0, 3, 1, 2), weight, self.bias,
                                   padding=(0, self.dilation * (self.taps // 2)), dilation=(1, self.dilation))
        return result.permute(0, 2, 3, 1)[:, 0]


class Network(nn.Module):
    """Reads `stride` steps of the curves as one, which saves time and loses nothing. Network.java runs the same."""

    def __init__(self, curves: int, landmarks: int, stride: int, channels: int, dilations: list[int]) -> None:
        super().__init__()
        self.stride = stride
        self.layers = nn.ModuleList([
            Convolution(stride * curves, channels, 1),
            *(Convolution(channels, channels, 3, dilation, gain=0.6) for dilation in dilations),
            Convolution(channels, stride * landmarks, 3, gain=0.3),
        ])

    def forward(self, curves: Tensor) -> Tensor:
        """Takes [beat, view, step, curve], and returns [beat, view, landmark, step]."""
        beats, views, steps, _ = curves.shape
        first, *residual, last = self.layers
        features = first(curves.reshape(beats * views, steps // self.stride, -1))
        for layer in residual:
            change = layer(features.relu())
            if self.training:
                change = change * (torch.rand(len(change), 1, change.shape[2]) > DROPOUT) / (1 - DROPOUT)
            features = features + change
        return last(features.relu()).reshape(beats, views, steps, -1).mT

    def write(self, out: BinaryIO) -> None:
        """Big-endian: the stride and the number of layers, then each layer's four sizes, weights and biases."""
        out.write(struct.pack(">2i", self.stride, len(self.layers)))
        for layer in self.layers:
            numbers = torch.cat([layer.weight.flatten(), layer.bias]).tolist()
            out.write(struct.pack(f">4i{len(numbers)}f", len(layer.bias), layer.inputs, layer.taps, layer.dilation,
                                  *numbers))
