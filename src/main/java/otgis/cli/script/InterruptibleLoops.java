package otgis.cli.script;

import org.codehaus.groovy.ast.ClassCodeVisitorSupport;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.stmt.DoWhileStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.LoopingStatement;
import org.codehaus.groovy.ast.stmt.WhileStatement;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.codehaus.groovy.control.SourceUnit;

/** Makes a script's loops end when its thread is interrupted, so that the prompt and --watch outlive an endless one. */
final class InterruptibleLoops extends ClassCodeVisitorSupport {
    private final SourceUnit unit;

    private InterruptibleLoops(SourceUnit unit) {
        this.unit = unit;
    }

    static void apply(SourceUnit unit) {
        unit.getAST().getClasses().forEach(new InterruptibleLoops(unit)::visitClass);
    }

    @Override
    protected SourceUnit getSourceUnit() {
        return unit;
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        super.visitForLoop(loop);
        guard(loop);
    }

    @Override
    public void visitWhileLoop(WhileStatement loop) {
        super.visitWhileLoop(loop);
        guard(loop);
    }

    @Override
    public void visitDoWhileLoop(DoWhileStatement loop) {
        super.visitDoWhileLoop(loop);
        guard(loop);
    }

    private static void guard(LoopingStatement loop) {
        MethodCallExpression check = ScriptTransformer.directCall(OtgisScript.class, "endIfInterrupted");
        loop.setLoopBlock(GeneralUtils.block(GeneralUtils.stmt(check), loop.getLoopBlock()));
    }
}
