"""Sliders, and outputs as other programs read them. It runs in the notebooks' folder."""
import html
import json
import math
import re
import unittest

from client import PATIENCE, WithKernel

VIEW = "application/vnd.jupyter.widget-view+json"

SETUP = """#!import setup.csx
using System.Threading;
var (y, k) = (Positive("y", 1), Parameter("k", 1));
var decay = new Model { [y] = -k * y };
"""


def figure(output):
    return json.loads(html.unescape(re.search("data-hawkdove-figure='([^']*)'", output["text/html"])[1]))


class Live(WithKernel):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.kc.execute(SETUP, reply=True, timeout=PATIENCE)

    def send(self, kind, content, metadata=None):
        message = self.kc.session.msg(kind, content, metadata=metadata)
        self.kc.shell_channel.send(message)
        return message["header"]["msg_id"]

    def until(self, is_last):
        """The broadcast messages up to the first that satisfies the test."""
        messages = [self.kc.get_iopub_msg(timeout=PATIENCE)]
        while not is_last(messages[-1]):
            messages.append(self.kc.get_iopub_msg(timeout=PATIENCE))
        return messages

    def until_idle(self, request):
        return self.until(lambda message: message["parent_header"].get("msg_id") == request
                          and message["content"].get("execution_state") == "idle")

    def explore(self, code, cell="cell"):
        """Returns the states of the sliders by their ids, and all the messages."""
        request = self.send("execute_request", {"code": code}, {"cellId": cell})
        messages = [each for each in self.until_idle(request) if each["parent_header"].get("msg_id") == request]
        self.assertEqual([each["content"] for each in messages if each["msg_type"] == "error"], [])
        opened = {each["content"]["comm_id"]: each["content"]["data"]["state"]
                  for each in messages if each["msg_type"] == "comm_open"}
        return {id: state for id, state in opened.items() if "step" in state}, messages

    def move(self, slider, value):
        return self.send("comm_msg", {"comm_id": slider, "data": {"method": "update", "state": {"value": value}}})

    def view(self):
        """The data of each output of the next view that is sent."""
        def state(message):
            return message["content"]["data"]["state"] if message["msg_type"] == "comm_msg" else {}

        last = self.until(lambda message: "outputs" in state(message))[-1]
        return [output["data"] for output in state(last)["outputs"]]

    def texts(self):
        return [output["text/plain"] for output in self.view()]

    def comms(self):
        return self.kc.comm_info("jupyter.widget", reply=True, timeout=PATIENCE)["content"]["comms"]

    def test_a_move_draws_the_model_at_all_the_sliders_values(self):
        sliders, messages = self.explore("Explore(decay, m => m.Simulate(2), k.Between(0, 4), y.Between(2, 30));")
        self.assertEqual([(each["min"], each["value"], each["max"]) for each in sliders.values()],
                         [(0, 1, 4), (2, 2, 30)])
        self.assertEqual({each["metadata"]["version"] for each in messages if each["msg_type"] == "comm_open"},
                         {"2.1.0"})
        widgets, note, still = [each["content"]["data"] for each in messages if each["msg_type"] == "display_data"]
        self.assertIn(widgets[VIEW]["model_id"], self.comms())
        self.assertRegex(note["text/plain"], "^Computed for k = 1, y = 2. .*ipywidgets")
        self.assertAlmostEqual(figure(still)["data"][0]["y"][-1], 2 * math.exp(-2), 6)

        rate, start = sliders
        for slider, value, end in [(rate, 0.5, 2 * math.exp(-1)), (start, 10, 10 * math.exp(-1))]:
            self.move(slider, value)
            self.assertAlmostEqual(figure(self.view()[0])["data"][0]["y"][-1], end, 5)

    def test_a_refusal_and_a_warning_show_in_place_and_then_go(self):
        (rate,), _ = self.explore("""
            Explore(new Model { [y] = k * y * y }, m =>
            {
                Console.Write("at " + m.Start[k]);
                if (m.Start[k] < 0) Warn("It falls.");
                return Math.Round(m.Advance(2)[y], 4);
            }, k.Between(-1, 1));""")
        for value, expected in [(-0.5, ["at -0.5", "**Warning.** It falls.", "0.5"]), (0.25, ["at 0.25", "2"])] * 2:
            self.move(rate, value)
            self.assertEqual(self.texts(), expected)
        self.move(rate, 0.75)
        self.assertRegex(self.texts()[1], r"Warning.*t = 1\.333")

    def test_the_doubts_of_a_diagram_and_of_a_reduction_show_in_place(self):
        (rate,), _ = self.explore("""
            var (x, eps) = (Positive("x", 0.5), Parameter("eps", 0.01));
            var stagHunt = new Model { [y] = y * (1 - y / 10), [x] = x * (1 - x) * (y * x - 3) / eps };
            Explore(decay, m =>
            {
                if (m.Start[k] == 2) Show(new Model { [y] = 0 * k * y }.Diagram(k.Between(1, 2)).ToPlot());
                else if (m.Start[k] == 3) Show(stagHunt.Aggregate(eps).Model);
                else Say("No doubt.");
            }, k.Between(0, 4));""")
        for value, doubt in [(2, "Warning"), (3, "Warning.*y is above 3"), (2, "Warning"), (4, "^No doubt")]:
            self.move(rate, value)
            self.assertRegex(self.texts()[-1], doubt)

    def test_the_newest_move_and_the_stop_button_cancel_a_view(self):
        (rate,), _ = self.explore("""
            Explore(decay, m =>
            {
                while (m.Start[k] == 2) { }
                if (m.Start[k] == 3) Work.Map(Enumerable.Range(0, 1000000), _ => Kooi2015.RD4.Advance(1000));
                return m.Start[k];
            }, k.Between(0, 4));""")
        for endless in [2, 3]:
            dimmed = self.until_idle(self.move(rate, endless))[-2]
            self.assertEqual(dimmed["content"]["data"]["state"], {"_dom_classes": ["hawkdove-behind"]})
            self.move(rate, 0.1 + 0.2)
            self.assertEqual(self.texts(), ["0.3"])

        self.until_idle(self.move(rate, 2))
        self.km.interrupt_kernel()
        self.assertRegex(self.texts()[0], "^Stopped")
        self.move(rate, 4)
        self.assertEqual(self.texts(), ["4"])

    def test_a_new_page_gets_the_state_and_a_rerun_frees_it(self):
        code = "Explore(decay, m => m.Start[k], k.Between(0, 4));"
        (rate,), _ = self.explore(code, cell="again")
        self.until_idle(self.move(rate, 3))
        before = self.comms()
        asked = self.until_idle(self.send("comm_msg", {"comm_id": rate, "data": {"method": "request_state"}}))
        state = asked[-2]["content"]["data"]["state"]
        self.assertEqual((state["_model_name"], state["value"]), ("FloatSliderModel", 3))

        self.explore(code, cell="again")
        self.assertEqual(len(self.comms()), len(before))
        self.assertNotIn(rate, self.comms())

    def test_every_output_has_plain_text_and_a_table_has_latex(self):
        _, outputs = self.execute(r"""
            Say($"A share of {"50% & <b>"}.");
            Show(decay);
            Show(Table.Of(new[] { ("a_1", 1.5e-9), ("β", 20) }, "name", "value"));
            Show(new[] { 1, 2 });
            decay.Simulate(1)""")
        said, model, table, array, chart = [each["content"]["data"] for each in outputs[:5]]
        self.assertEqual(said["text/plain"], "A share of 50% & <b>.")
        self.assertIn(r"\frac{dy}{dt}", model["text/plain"])
        self.assertEqual(model["text/latex"], model["text/markdown"])
        self.assertEqual(table["text/plain"], "name     value\na_1   1.5×10⁻⁹\nβ           20")
        self.assertIn(r"a\_1 & 1.5\ensuremath{×}10\ensuremath{⁻⁹} \\", table["text/latex"])
        self.assertEqual(array["text/plain"], "[ 1, 2 ]")
        self.assertEqual(chart["text/plain"], "[Chart]")

    def test_user_expressions_are_answered(self):
        reply, outputs = self.execute("var six = 6;", user_expressions={"good": "six * 7", "bad": "seven"})
        good, bad = reply["user_expressions"]["good"], reply["user_expressions"]["bad"]
        self.assertEqual((good["status"], good["data"]["text/plain"]), ("ok", "42"))
        self.assertEqual(bad["status"], "error")
        self.assertIn("seven", bad["evalue"])
        self.assertEqual(outputs, [])

    def test_a_silent_failure_leaves_the_queue_alone(self):
        self.kc.execute('await Task.Delay(300); throw new Exception("no");', silent=True)
        self.assertEqual(self.value("1 + 1"), "2")

    def test_reading_the_console_prompts(self):
        typed = iter(["Ada", ""])
        lines = self.value('Console.ReadLine() + "|" + Console.ReadLine() + "|"',
                           allow_stdin=True, stdin_hook=lambda _: self.kc.input(next(typed)))
        self.assertEqual(lines, "Ada||")
        self.assertIn("can't give any", self.error("Console.ReadLine()", allow_stdin=False)[0])

    def test_a_threads_late_output_goes_to_its_own_cell(self):
        starter = self.kc.execute("""
            var go = new SemaphoreSlim(0);
            var late = Task.Run(() => { go.Wait(); Console.Write("printed"); Say("said"); });""")
        self.until_idle(starter)
        messages = self.until_idle(self.kc.execute("go.Release(); await late;"))
        printed, said = [each["content"] for each in messages if each["parent_header"]["msg_id"] == starter]
        self.assertEqual((printed["text"], said["data"]["text/plain"]), ("printed", "said"))


if __name__ == "__main__":
    unittest.main()
