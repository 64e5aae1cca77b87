package app;

import java.nio.file.Path;
import otgis.Cost;
import otgis.Otgis;
import otgis.io.DataFiles;
import otgis.measure.Measure;
import otgis.measure.Support;
import otgis.report.Plot;
import otgis.report.Report;
import otgis.result.Result;

/** Calls what needs other libraries, and lists the modules that Java has loaded. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Path table = Path.of("module.csv");
        DataFiles.save(Measure.uniform(Support.grid(0, 1, 64)), table);
        Measure law = DataFiles.readMeasure(table);
        Result result = Otgis.transport()
                .from(law)
                .to(law.getSupport())
                .cost(Cost.SQUARED_DISTANCE)
                .mean(0.4)
                .epsilon(0.05)
                .kernel("fft")
                .solve();
        new Report("module").add(result).saveJson(Path.of("module.json"));
        Plot.of(result).save("module.svg");
        ModuleLayer.boot().modules().forEach(module -> System.out.println(module.getName()));
    }
}
