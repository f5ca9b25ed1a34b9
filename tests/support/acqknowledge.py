# SPDX-License-Identifier: GPL-3.0-or-later
"""Stands in for AcqKnowledge's Network Data Transfer server, on loopback.

Usage: acqknowledge.py SOUND CALLS BEHAVIOUR

SOUND holds 32-bit floats at 8 kHz. Each call is written to CALLS. The first line printed is the
source to record from.
"""

import array
import contextlib
import itertools
import socket
import struct
import sys
import threading
import time
from pathlib import Path
from xmlrpc.client import Fault
from xmlrpc.server import SimpleXMLRPCServer

RATE = 8000
CHANNELS = {
    "analog": {0: ("ECG", 8), 2: ("Lung <sounds> & más", 1), 5: ("Trigger", 1)},
    "digital": {1: ("Switch", 1)},
    "calc": {0: ("Rate", 8)},
    "FaceReader": {0: ("Happy", 8)},
}


class AcqKnowledge:
    def __init__(self, sound, calls, behaviour):
        self.sound = array.array("f", Path(sound).read_bytes())
        self.calls = Path(calls)
        self.behaviour = behaviour
        self.acquiring = behaviour == "busy"
        self.delivered = {(kind, index) for kind in CHANNELS for index in CHANNELS[kind]}
        if behaviour == "old":
            self.delivered.discard(("FaceReader", 0))
        self.hostname = "saved-with-the-graph"
        self.form = ">h"
        self.port = None

    def _dispatch(self, method, arguments):
        with self.calls.open("a") as calls:
            print(method, *arguments, file=calls)
        return getattr(self, method.removeprefix("acq."))(*arguments)

    def getAcquisitionInProgress(self):
        return self.acquiring

    def getSamplingRate(self):
        return float(RATE)

    def getEnabledChannels(self, kind):
        if (self.behaviour, kind) == ("old", "FaceReader"):
            raise Fault(2, "Unknown type")
        return list(CHANNELS[kind])

    def getChannelLabel(self, channel):
        if self.behaviour == "old":
            raise Fault(1, "No such method")
        return CHANNELS[channel["type"]][channel["index"]][0]

    def getDownsamplingDivider(self, channel):
        return CHANNELS[channel["type"]][channel["index"]][1]

    def changeTransportType(self, kind):
        assert kind == "tcp"
        return 0

    def changeDataConnectionHostname(self, hostname):
        self.hostname = hostname
        return 0

    def changeDataConnectionMethod(self, method):
        assert method == "single"
        return 0

    def changeSingleConnectionModePort(self, port):
        if self.behaviour == "refuses-port":
            return -1
        self.port = port
        return 0

    def changeDataDeliveryEnabled(self, channel, enabled):
        if enabled is False:
            self.delivered.discard((channel["type"], channel["index"]))
        return 0

    def changeDataType(self, channel, form):
        if self.behaviour == "fault" or (self.behaviour, form["type"]) == ("doubles", "float"):
            raise Fault(7, "Not licensed")
        self.form = {"little": "<", "big": ">"}[form["endian"]] + form["type"][0]
        return 0

    def setDataConnectionTimeoutSec(self, seconds):
        self.acquiring |= self.behaviour == "overtaken"
        return 0

    def toggleAcquisition(self):
        if self.behaviour == "dialog":
            time.sleep(60)
        if self.behaviour == "refuses-start":
            return 1
        self.acquiring = not self.acquiring
        if self.acquiring and self.behaviour != "firewall" and not self.hostname:
            threading.Thread(target=self.deliver, daemon=True).start()
        return 0

    def connect(self, own_host):
        return socket.create_connection(("127.0.0.1", self.port), source_address=(own_host, 0))

    def deliver(self):
        assert self.delivered == {("analog", 2)}
        if self.behaviour == "stranger":
            with self.connect("127.0.0.2") as stranger, contextlib.suppress(OSError):
                stranger.sendall(struct.pack("<f", 99) * RATE)
        with self.connect("127.0.0.1") as data, contextlib.suppress(OSError):
            data.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self.stream(data)

    def stream(self, data):
        volts = (2.5 + 10 * sample for sample in itertools.cycle(self.sound))
        started = time.monotonic()
        waiting = b""
        for block in itertools.count(1):
            waiting += b"".join(struct.pack(self.form, next(volts)) for _ in range(RATE // 100))
            # Most writes end inside a sample.
            split = len(waiting) - (block % 4 if block < 100 else 0)
            data.sendall(waiting[:split])
            waiting = waiting[split:]
            if not self.acquiring or (block == 100 and self.behaviour == "drop"):
                return
            if block == 100 and self.behaviour == "stall":
                time.sleep(60)
            if block == 20 and self.behaviour == "restarted":
                self.connect("127.0.0.1").close()
            time.sleep(max(started + block / 100 - time.monotonic(), 0))


server = SimpleXMLRPCServer(("127.0.0.1", 0), logRequests=False)
server.register_instance(AcqKnowledge(*sys.argv[1:]))
print(f"biopac:127.0.0.1:{server.server_address[1]}", flush=True)
threading.Thread(target=server.serve_forever, daemon=True).start()
# It ends with the test, even one that crashes.
sys.stdin.read()
