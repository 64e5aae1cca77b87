package otgis.report.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import otgis.error.BadInputException;

/** Finds out whether this Java can draw text. Small container images often cannot. */
public final class Fonts {
    private Fonts() {}

    /** Kept apart, so that a Java without the desktop module fails only inside {@link #require()}. */
    private static final class Trial {
        private Trial() {}

        static void drawLetter() {
            Graphics2D graphics = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB).createGraphics();
            graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 8));
            graphics.drawString("0", 0, 8);
            graphics.dispose();
        }
    }

    /** Fails with advice if text cannot be drawn. */
    public static void require() {
        try {
            Trial.drawLetter();
        } catch (OutOfMemoryError full) {
            throw full;
        } catch (RuntimeException | Error failure) {
            // What is thrown varies with the missing part and the version of Java.
            boolean display = failure.getClass().getSimpleName().equals("AWTError");
            throw new BadInputException(
                    display
                            ? "cannot draw, since Java could not reach the display; start it with -Djava.awt.headless=true"
                            : "cannot draw, since this Java has no fonts; it needs the module java.desktop, fontconfig"
                                    + " and a font (on Debian: apt install fontconfig fonts-dejavu-core)",
                    failure);
        }
    }
}
