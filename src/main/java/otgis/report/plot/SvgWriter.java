package otgis.report.plot;

import java.awt.Dimension;
import java.awt.Image;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Writes a figure as SVG, through Batik. */
final class SvgWriter {
    private static final String NAMESPACE = "http://www.w3.org/2000/svg";

    /** Embeds heat maps through the JDK's PNG writer, for which Batik would need a further library. */
    private static final class EmbeddedImages extends DefaultImageHandler {
        @Override
        protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
            byte[] png = Figure.png((RenderedImage) image);
            element.setAttributeNS(XLINK_NAMESPACE_URI, XLINK_HREF_QNAME, Figure.dataAddress(png));
            element.setAttribute("style", "image-rendering:optimizeSpeed;image-rendering:pixelated");
        }
    }

    private SvgWriter() {}

    static String of(Figure figure) {
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
            context.setComment(null);
            context.setPrecision(3);
            context.setImageHandler(new EmbeddedImages());
            SVGGraphics2D graphics = new SVGGraphics2D(context, true);
            graphics.setSVGCanvasSize(new Dimension(figure.width, figure.height));
            figure.paint(graphics);
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + figure.width + " " + figure.height);
            Element title = document.createElementNS(NAMESPACE, "title");
            title.setTextContent(figure.description());
            root.insertBefore(title, root.getFirstChild());
            StringWriter text = new StringWriter();
            graphics.stream(root, text, false, false);
            // Batik names a DTD, which some readers would try to fetch.
            return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                    + text.getBuffer().substring(text.getBuffer().indexOf("<svg"));
        } catch (ParserConfigurationException | IOException failure) {
            throw new IllegalStateException("cannot write SVG", failure);
        }
    }
}
