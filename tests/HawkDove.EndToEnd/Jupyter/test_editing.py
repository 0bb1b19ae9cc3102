"""What a reader meets who changes cells. It runs in the notebooks' folder."""
import pathlib
import tempfile
import unittest

from client import PATIENCE, WithKernel


class Editing(WithKernel):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        code = "#!import setup.csx\nusing static HawkDove.Models.Kooi2015;"
        cls.kc.execute(code, reply=True, timeout=PATIENCE)

    def ask(self, request, marked):
        """The bar in the code marks the cursor."""
        reply = request(marked.replace("|", ""), marked.index("|"), reply=True, timeout=PATIENCE)
        return reply["content"]

    def test_completion_is_filtered_and_plain(self):
        for marked, matches in [
            ("RD4.Sim|", ["Simulate"]),
            ("RD4.withr|\nShow(RD4);", ["WithRate"]),
            ("#!time\nKooi2015.RD|", ["RD4", "RD5", "RD7"]),
            ("RD4.Equilibria().Select(e => e.Eigenval|)", ["Eigenvalues"]),
            ("var speedy = 1; spee|", ["speedy"]),
            ("new DiagramStyle { Col| }", ["Colour"]),
            ("RD4.Diagram(C.Between(1, 2), cyc|", ["cycles:"]),
            ("// RD|", []),
            ('"RD|"', []),
        ]:
            with self.subTest(marked):
                self.assertEqual(self.ask(self.kc.complete, marked)["matches"], matches)

    def test_the_cursor_counts_code_points(self):
        reply = self.ask(self.kc.complete, "/* 🦅 */ RD4.Sim|")
        self.assertEqual((reply["cursor_start"], reply["cursor_end"]), (12, 15))
        self.assertEqual(reply["matches"], ["Simulate"])

    def test_help_has_the_signature_and_the_documentation(self):
        for marked, pattern in [
            ("RD4.WithRate|", r"Model WithRate\(Symbol state, Expr rate\)\n +The model with"),
            ("RD4.Simulate(10, |", r"Trajectory Simulate\(double end.*\n +The orbit"),
            ("Say(|)", r"(?s)Say\(Prose text\).*Displays.*Say\(string markdown.*Displays"),
            ("Math.Sq|rt(2)", r"double Sqrt\(double d\)\n +Returns the square root"),
            ("Plotly.NET.CSharp.Chart.Combine|", r"Combine\(.*\n +\w"),
        ]:
            with self.subTest(marked):
                self.assertRegex(self.ask(self.kc.inspect, marked)["data"]["text/plain"], pattern)
        self.assertFalse(self.ask(self.kc.inspect, "nothingOfThatName|")["found"])

    def test_an_error_is_its_message_and_its_lines(self):
        defined, _ = self.execute('Model Wrong() =>\n    RD4.With("nope", 1);')
        refusal = self.error("#!time\nvar one = 1;\nWrong()")
        self.assertRegex(refusal[0], "^The model has no symbol nope")
        self.assertEqual(refusal[1:], [
            f'  at cell [{defined["execution_count"]}], line 2: RD4.With("nope", 1);',
            "  at line 3: Wrong()",
        ])
        self.assertEqual(self.error('\nint i = "";')[1:], ['  at line 2: int i = "";'])

    def test_an_imported_file_that_throws_fails_the_cell(self):
        with tempfile.TemporaryDirectory() as folder:
            file = pathlib.Path(folder, "bad.csx")
            file.write_text('throw new Exception("boo");')
            self.assertEqual(self.error(f'#!import "{file.as_posix()}"')[0], "Exception: boo")

    def test_stop_keeps_the_variables(self):
        for endless in [
            "while (true) { }",
            "System.Threading.Thread.Sleep(int.MaxValue);",
            "await Task.Delay(-1);",
            "Work.Map(Enumerable.Range(0, 1000000), _ => RD4.Simulate(1000).Steps)",
        ]:
            with self.subTest(endless):
                lines = self.error(
                    f'var kept = {len(endless)}; Console.Write("begun");\n{endless}',
                    on_output=lambda message: message["msg_type"] == "stream" and self.km.interrupt_kernel())
                self.assertEqual(lines, ["Stopped. The variables are kept.", f"  at line 2: {endless}"])
                self.assertEqual(self.value("kept"), str(len(endless)))

    def test_an_error_cancels_the_cells_that_wait(self):
        self.kc.execute("var ran = false;")
        self.kc.execute('await Task.Delay(2000); throw new Exception("no");')
        waiting = self.kc.execute("ran = true;", reply=True, timeout=PATIENCE)
        self.assertEqual(waiting["content"]["status"], "aborted")
        self.assertEqual(self.value("ran"), "False")

    def test_results_are_not_object_trees(self):
        for code, part in [
            ("RD4.Equilibria()", "stable focus"),
            ("RD4.Advance(1)", ">pD</th>"),
            ("WhatIf.Table1.Hopf", "rd.hopf.K"),
            ("WhatIf.Table1", "Answers"),
        ]:
            with self.subTest(code):
                html = self.value(code, "text/html")
                self.assertIn(part, html)
                self.assertNotIn("dni-treeview", html)

    def test_a_chart_comes_before_its_picture(self):
        _, outputs = self.execute("RD4.Simulate(1)")
        self.assertIn("data-hawkdove-figure", outputs[0]["content"]["data"]["text/html"])
        self.assertNotIn("<img ", outputs[0]["content"]["data"]["text/html"])

    def test_papermills_cell_keeps_types_and_ranges_and_is_not_too_late(self):
        self.execute("double cost = 2; // in (0, 10]\nvar twice = 2 * cost;")
        _, outputs = self.execute("// Parameters\nvar cost = 4;\nvar cots = 1;\n")
        self.assertIn("The nearest is 'cost'", outputs[0]["content"]["text"])
        self.assertIn("range (0, 10]", self.error("// Parameters\nvar cost = 11;\n")[0])
        self.assertEqual(self.value("twice + 1 / cost"), "8.25")

    def test_the_stock_kernels_helpers_remain(self):
        typed = self.value('input("name?")', allow_stdin=True, stdin_hook=lambda _: self.kc.input("Ada"))
        self.assertEqual(typed, "Ada")
        self.assertIn("can't give any", self.error('input("name?")', allow_stdin=False)[0])
        self.assertEqual(self.value("#!html\n<b>a</b>", "text/html"), "<b>a</b>")
        self.assertEqual(self.value("#!markdown\n*a*", "text/markdown"), "*a*")
        self.assertIn("--stock", self.error("#!fsharp\n1")[-1])

    def test_a_package_is_restored(self):
        # The tests' own build has put this package in NuGet's cache, and the kernel doesn't carry it.
        code = '#r "nuget: xunit.abstractions, 2.0.3"\ntypeof(Xunit.Abstractions.ITest).Name'
        self.assertEqual(self.value(code), "ITest")

    def test_a_flood_of_text_arrives_whole_in_few_messages(self):
        _, outputs = self.execute("for (var i = 0; i < 20000; i++) Console.WriteLine(i);")
        text = "".join(each["content"]["text"] for each in outputs)
        self.assertEqual(text.split(), [str(i) for i in range(20000)])
        self.assertLess(len(outputs), 2000)


if __name__ == "__main__":
    unittest.main()
