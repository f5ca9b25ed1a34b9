# SPDX-License-Identifier: GPL-3.0-or-later
"""The rates that follow from the labels of the public sets, per minute."""

import numpy as np

from corpus import Recording


def even_breathing_rate(recording: Recording) -> float | None:
    """Where four or more labelled breaths follow each other evenly. Rates are measured on these."""
    gaps = np.diff([event.start for event in recording.events])
    if len(gaps) < 3 or gaps.max() >= 1.35 * gaps.min():
        return None
    return float(60 / gaps.mean())


def rough_breathing_rate(recording: Recording) -> float | None:
    """Allows for breaths that the physicians skipped. It is good enough only to train on."""
    gaps = np.diff([event.start for event in recording.events])
    if len(gaps) < 2:
        return None
    single = gaps[gaps < 1.45 * gaps.min()]
    period = single.mean()
    n_breaths = gaps / period
    strays = (np.abs(n_breaths - np.round(n_breaths)) > 0.3) & (n_breaths < 3)
    # Short labels far apart may have unlabelled breaths between them all.
    filled = np.median([event.end - event.start for event in recording.events]) / period
    if 2 * len(single) <= len(gaps) or strays.any() or filled < (0.25 if len(single) > 2 else 0.4):
        return None
    return float(60 / period)


def heart_rate(recording: Recording) -> float | None:
    """From the timed first heart sounds, leaving out the gaps in their labelling."""
    gaps = np.diff([beat.start for beat in recording.beats if beat.label == "s1"])
    if len(gaps) < 3:
        return None
    return float(60 / gaps[gaps < 1.5 * np.median(gaps)].mean())
