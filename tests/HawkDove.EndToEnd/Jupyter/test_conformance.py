"""Jupyter's own suite for kernels."""
import unittest

import jupyter_kernel_test

import client

jupyter_kernel_test.TIMEOUT = client.PATIENCE


class Conformance(jupyter_kernel_test.KernelTests):
    language_name = "C#"
    file_extension = ".cs"
    code_hello_world = 'Console.WriteLine("hello, world");'
    code_stderr = 'Console.Error.WriteLine("oops");'
    completion_samples = [{"text": "Math.Sq", "matches": {"Sqrt"}}]
    complete_code_samples = ["1 + 1", "var x = 1;", "#!import setup.csx"]
    incomplete_code_samples = ["if (true) {", "var x = "]
    invalid_code_samples = ["var 1 = ;"]
    code_generate_error = 'throw new Exception("no");'
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": '"a" + "b"', "result": "ab"}]
    code_display_data = [{"code": 'display(HTML("<b>a</b>"));', "mime": "text/html"}]
    code_inspect_sample = "Math.Sqrt"

    # The suite waits a tenth of a second for a message, which a busy machine can't promise.
    @classmethod
    def setUpClass(cls):
        cls.km, cls.kc = client.start()
        receive = cls.kc.iopub_channel.get_msg
        cls.kc.iopub_channel.get_msg = lambda timeout=None: receive(timeout=client.PATIENCE)

    def execute_helper(self, code, timeout=None, **options):
        return super().execute_helper(code, timeout=client.PATIENCE, **options)

    def flush_channels(self):
        request = self.kc.kernel_info(reply=True, timeout=client.PATIENCE)["parent_header"]["msg_id"]
        while True:
            message = self.kc.iopub_channel.get_msg()
            jupyter_kernel_test.validate_message(message)
            is_idle = message["content"].get("execution_state") == "idle"
            if is_idle and message["parent_header"].get("msg_id") == request:
                return


if __name__ == "__main__":
    unittest.main()
