package otgis.report.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import otgis.numeric.Text;
import otgis.report.text.VisibleText;

/** Lays panels out in rows under a title, and paints them at any size. */
public final class Figure {
    /** A panel is laid out in about this room, and then magnified to the pixels that it has. */
    public static final int PANEL_WIDTH = 480;

    public static final int PANEL_HEIGHT = 360;

    private static final double USUAL_MAGNIFICATION = 1.5;
    private static final int TITLE_ROOM = 28;

    final int width;
    final int height;
    private final String title;
    private final List<Panel> panels;
    private final int columns;
    private final int rows;

    /** A width of 0 asks for the usual size. */
    public Figure(String title, List<Panel> panels, int width, int height) {
        this.title = title;
        this.panels = panels;
        this.columns = panels.size() <= 3 ? panels.size() : (int) Math.ceil(Math.sqrt(panels.size()));
        this.rows = (panels.size() + columns - 1) / columns;
        this.width = width > 0 ? width : (int) (USUAL_MAGNIFICATION * PANEL_WIDTH * columns);
        this.height = width > 0 ? height : (int) (USUAL_MAGNIFICATION * (PANEL_HEIGHT * rows + titleRoom()));
    }

    public static byte[] png(RenderedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // Left to itself, ImageIO goes through a temporary file.
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    public static String dataAddress(byte[] png) {
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png);
    }

    public byte[] toPng() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        paint(graphics);
        graphics.dispose();
        return png(image);
    }

    public String toSvg() {
        return SvgWriter.of(this);
    }

    /** The titles, labels and names, for readers who cannot see the picture. */
    public String description() {
        StringBuilder words = new StringBuilder(title);
        for (Panel panel : panels) {
            List<String> labels = panel.allSeries().stream()
                    .map(Series::label)
                    .filter(label -> !label.isBlank())
                    .toList();
            words.append(words.length() == 0 ? "" : "; ").append(panel.title.isBlank() ? "plot" : panel.title);
            words.append(labels.isEmpty() ? "" : ": " + Text.list(labels));
        }
        return VisibleText.line(words.toString());
    }

    void paint(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        double fit = Math.min(
                (double) width / (PANEL_WIDTH * columns), (double) height / (PANEL_HEIGHT * rows + titleRoom()));
        // Small pictures keep their text legible for as long as the axes still have room.
        double magnification = Math.max(fit, Math.min(1, 1.6 * fit));
        graphics.scale(magnification, magnification);
        int across = (int) (width / magnification);
        int panelWidth = across / columns;
        int panelHeight = (int) (height / magnification - titleRoom()) / rows;
        PanelPainter.paintTitle(graphics, title, PanelPainter.TITLE.deriveFont(15f), across / 2.0, 22, across - 20);
        for (int k = 0; k < panels.size(); k++) {
            Graphics2D own = (Graphics2D) graphics.create();
            own.translate(k % columns * panelWidth, titleRoom() + k / columns * panelHeight);
            new PanelPainter(panels.get(k)).paint(own, panelWidth, panelHeight);
            own.dispose();
        }
    }

    private int titleRoom() {
        return title.isBlank() ? 0 : TITLE_ROOM;
    }
}
