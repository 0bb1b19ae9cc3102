"""A kernel for the tests beside this file, driven by Jupyter's own client."""
import unittest

from jupyter_client.manager import start_new_kernel

NAME = ".net-csharp"

# Seconds. It only guards against a hang.
PATIENCE = 240


def start():
    return start_new_kernel(kernel_name=NAME, startup_timeout=PATIENCE)


def stop(manager, client):
    client.stop_channels()
    manager.shutdown_kernel()


class WithKernel(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.km, cls.kc = start()
        cls.addClassCleanup(stop, cls.km, cls.kc)

    def execute(self, code, on_output=lambda message: None, **options):
        """Returns the reply's content and the messages of the outputs."""
        outputs = []

        def hook(message):
            if message["msg_type"] not in ("status", "execute_input"):
                outputs.append(message)
                on_output(message)

        reply = self.kc.execute_interactive(code, output_hook=hook, timeout=PATIENCE, **options)
        return reply["content"], outputs

    def value(self, code, mime="text/plain", **options):
        reply, outputs = self.execute(code, **options)
        self.assertEqual(reply["status"], "ok", reply)
        return [each for each in outputs if "data" in each["content"]][-1]["content"]["data"][mime]

    def error(self, code, **options):
        reply, _ = self.execute(code, **options)
        self.assertEqual(reply["status"], "error")
        return reply["traceback"]
