# SPDX-License-Identifier: GPL-3.0-or-later
"""Makes up training clips from the people of one fold, with a label for each step and output."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path

import numpy as np

import corpus
import sounds
from corpus import RATE, Array, Recording
from lungs import augment
from lungs.augment import (
    ABSENT,
    CRACKLE,
    OUTPUTS,
    POOR,
    PROBABLY_ABSENT,
    RUBBING,
    SOMEWHERE,
    STEP,
    UNKNOWN,
    VOICE,
    WHEEZE,
    Clip,
)
from models import HEARD_IN, Heard
from sounds import Rng, decibels, log_uniform

ROOM_SOUNDS = ("household", "music", "clock-tick", "helicopter", "rain")


def favour(recording: Recording, abnormal_weight: float) -> float:
    weight = 1 + abnormal_weight * (1.4 * recording.crackle + 1.8 * recording.wheeze)
    weight += 1.5 * recording.murmur + 0.4 * (not recording.usable)
    return 2.5 * weight if recording.source == "kauh" else weight


class Urn:
    """Draws recordings. It favours the rarer classes, and keeps one person from dominating."""

    def __init__(self, recordings: list[Recording], abnormal_weight: float = 1) -> None:
        counts = Counter((r.source, r.patient, r.crackle, r.wheeze) for r in recordings)
        weights = np.array([favour(r, abnormal_weight) for r in recordings])
        alike = np.array([counts[r.source, r.patient, r.crackle, r.wheeze] for r in recordings])
        weights *= np.minimum(1, 6 / alike) ** 0.5
        self.recordings = recordings
        self.chances = weights / weights.sum()


class Stage:
    """The sounds of one fold's people. It makes one clip of n samples at a time."""

    def __init__(self, rng: Rng, fold: int, n: int) -> None:
        children = corpus.of_fold("sprsound", fold)
        self.rng, self.n = rng, n
        self.heard = Heard(0)
        self.children = Urn(children)
        self.normal_children = Urn([r for r in children if r.is_normal])
        self.donors = Urn([r for r in children if r.usable and r.events], abnormal_weight=2.5)
        self.untimed = Urn(corpus.read_set("kauh") + corpus.read_set("manikin"))
        self.adults = Urn(corpus.of_fold("rrujo", fold))
        self.hearts = Urn(corpus.of_fold("circor", fold))
        cries = corpus.cries(fold) + corpus.other_sounds("baby-cry")
        self.voices = [corpus.other_sounds("speech"), cries]
        self.rooms = [corpus.other_sounds(sound) for sound in ROOM_SOUNDS]

    def chance(self, share: float) -> bool:
        return self.rng.random() < share

    def draw(self, urn: Urn) -> Clip:
        recording = urn.recordings[self.rng.choice(len(urn.recordings), p=urn.chances)]
        self.heard |= HEARD_IN.get(recording.source, Heard(0))
        return augment.cut(self.rng, recording, self.n)

    def borrow(self, kinds: list[list[Path]], n: int) -> Array:
        return augment.borrow(self.rng, n, kinds[self.rng.integers(len(kinds))])

    def synthetic_heart(self) -> Array:
        return sounds.heart(self.rng, self.n, self.rng.uniform(50, 170))

    def plant(self, clip: Clip, wheeze_share: float, crackle_share: float) -> None:
        """At times adds synthetic findings, to a usable clip that has none."""
        is_clear = np.isin(clip.labels[:, [CRACKLE, WHEEZE]], (ABSENT, PROBABLY_ABSENT)).all()
        if clip.labels[0, POOR] != ABSENT or not is_clear:
            return
        for output, share in ((WHEEZE, wheeze_share), (CRACKLE, crackle_share)):
            if self.chance(share):
                augment.add_findings(self.rng, clip, output)

    def disturb(self, clip: Clip) -> Clip:
        """Adds what else a chest piece hears on a living chest."""
        rng = self.rng
        if clip.labels[0, POOR] == ABSENT and self.chance(0.2):
            augment.add_breathing(rng, clip, self.draw(self.normal_children))
        if self.chance(0.12):
            clip.sound += self.synthetic_heart() * decibels(rng.uniform(5, 28))
        elif self.chance(0.15):
            augment.add_heart(clip, self.draw(self.hearts).sound, rng.uniform(-8, 12))
        if self.chance(0.14):
            voice = self.borrow(self.voices, int(self.n * rng.uniform(0.15, 1)))
            augment.add_voice(rng, clip, voice, rng.uniform(-16, 18))
        return clip

    def child(self) -> Clip:
        clip = self.draw(self.children)
        self.plant(clip, 0.14, 0.1)
        return self.disturb(clip)

    def untimed_findings(self) -> Clip:
        """KAUH and the manikin have no timings, so a short clip could miss their sound."""
        clip = self.draw(self.untimed)
        self.plant(clip, 0.1, 0.1)
        return self.disturb(clip)

    def adult(self) -> Clip:
        clip = self.draw(self.adults)
        self.plant(clip, 0.18, 0.18)
        return self.disturb(clip) if self.chance(0.3) else clip

    def heart(self) -> Clip:
        return self.draw(self.hearts)

    def transplant(self) -> Clip:
        """Real findings on the stethoscopes that have none, so that no device means health.

        Normal breathing goes the same way, so that the mixture means nothing either.
        """
        clip = self.draw(self.donors)
        host = self.draw(self.adults if self.chance(0.65) else self.hearts)
        augment.transplant(self.rng, clip, host)
        return clip

    def no_breathing(self) -> Clip:
        """What a chest piece hears when it is not over a lung."""
        rng, n = self.rng, self.n
        noise = sounds.noise(rng, n, log_uniform(rng, 10, 200), log_uniform(rng, 100, 3000), 1)
        clip = Clip(noise, np.full((n // STEP, len(OUTPUTS)), float(ABSENT)))
        clip.labels[:, POOR] = SOMEWHERE
        kind = rng.random()
        if kind < 0.35:
            clip.sound += self.synthetic_heart() * decibels(rng.uniform(15, 55))
        elif kind < 0.5:
            # Noise covers whatever breathing the heart's recording holds.
            augment.add_heart(clip, self.draw(self.hearts).sound, rng.uniform(8, 22))
        elif kind < 0.62:
            clip.sound += sounds.hum(rng, n) * decibels(rng.uniform(0, 60))
        elif kind < 0.78:
            augment.add_voice(rng, clip, self.borrow(self.voices, n), rng.uniform(10, 40))
        elif kind < 0.9:
            clip.sound += self.borrow(self.rooms, n) * decibels(rng.uniform(5, 30))
            clip.labels[:, [VOICE, RUBBING]] = UNKNOWN
        return clip

    def fast_child(self) -> Clip:
        """Without these, an infant's breathing is taken for a heart."""
        clip = self.draw(self.children)
        augment.hasten(clip)
        self.plant(clip, 0.2, 0.1)
        return self.disturb(clip)

    def plain_wheeze(self) -> Clip:
        """Without these, a loud wheeze at the pitch of a cry is taken for one."""
        rng = self.rng
        clip = self.draw(self.normal_children if self.chance(0.8) else self.adults)
        pitch, gain = log_uniform(rng, 300, 620), rng.uniform(2, 16)
        augment.add_findings_at(rng, clip, WHEEZE, pitch, gain)
        return clip

    def choose_rare_maker(self) -> Callable[[], Clip]:
        return self.plain_wheeze if self.chance(0.55) else self.fast_child

    def choose_maker(self) -> Callable[[], Clip]:
        shares = {
            self.child: 64,
            self.untimed_findings: 9 if self.n > 5 * RATE else 0,
            self.adult: 9,
            self.heart: 5,
            self.transplant: 9,
            self.no_breathing: 4.5,
        }
        weights = np.array(list(shares.values()))
        return list(shares)[self.rng.choice(len(shares), p=weights / weights.sum())]

    def make_clip(self, is_rare: bool) -> tuple[Clip, Heard]:
        rng = self.rng
        self.heard = Heard(0)
        maker = self.choose_rare_maker() if is_rare else self.choose_maker()
        clip = maker()
        if self.chance(0.15):
            augment.add_handling(rng, clip)
        if self.chance(0.18):
            clip.sound += sounds.crinkle(rng, self.n) * decibels(rng.uniform(5, 24))
        clip.sound = augment.through_stethoscope(rng, clip.sound)
        return clip, self.heard
