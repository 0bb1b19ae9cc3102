"""The stop button costs a reader neither the kernel nor an earlier value."""
import unittest

from client import WithKernel

SPIN = """
    var turns = 0;
    var thread = new System.Threading.Thread(() => { while (true) { turns++; System.Threading.Thread.Sleep(1); } });
    thread.IsBackground = true;
    thread.Start();
"""


class Stopping(WithKernel):
    def stop(self, code):
        """Presses the button when the cell prints."""
        lines = self.error(code, on_output=lambda message: message["msg_type"] == "stream" and self.km.interrupt_kernel())
        self.assertEqual(lines[0], "Stopped. The variables are kept.")

    def test_a_thread_of_an_earlier_cell_goes_on(self):
        self.execute(SPIN)
        self.stop('Console.Write("begun"); while (true) { }')
        self.assertEqual(self.value("var seen = turns; while (turns < seen + 5 && thread.IsAlive) { } thread.IsAlive"), "True")

    def test_a_thread_of_the_stopped_cell_ends_with_it(self):
        self.stop(SPIN + 'Console.Write("begun"); while (true) { }')
        self.assertEqual(self.value("thread.Join(); thread.IsAlive"), "False")

    def test_a_variable_that_was_not_reached_keeps_its_value(self):
        self.execute("var answer = 42.0;")
        self.stop('double Slow(int k) => k == 0 ? 1 : Slow(k - 1) + Slow(k - 1);\n'
                  'Console.Write("begun"); var answer = Slow(200);')
        self.assertEqual(self.value("answer"), "42")

    def test_the_kernel_outlives_endless_recursion(self):
        self.assertIn("calls itself", self.error("int Down(int k) => 1 + Down(k);\nDown(1)")[0])
        self.assertEqual(self.value("6 * 7"), "42")


if __name__ == "__main__":
    unittest.main()
