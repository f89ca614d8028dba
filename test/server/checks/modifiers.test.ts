import { describe, expect, test } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics";

const inClass = (members) => `namespace app\nclass box\n${members}\nendclass\nendnamespace\n`;

describe("widened-access", () => {
  const LEVELS = ["public", "protected internal", "protected", "internal", "private"];
  const ALLOWED = {
    public: LEVELS,
    "protected internal": ["protected internal", "protected", "internal", "private"],
    protected: ["protected", "private"],
    internal: ["internal", "private"],
    private: ["private"],
  };
  test.each(LEVELS.flatMap((outer) => LEVELS.map((inner) => [inner, outer])))("%s in %s", (inner, outer) => {
    const mark = ALLOWED[outer].includes(inner) ? "" : `;! widened-access «${inner} lid»`;
    checkDiagnostics(inClass(`${outer} record\n  ${inner} lid ,i4 ${mark}\nendrecord`));
  });

  test("a record is private by default, and a group passes its record's access on", () => {
    const [first] = checkDiagnostics(
      inClass(`
        record parts
          public lid ,i4            ;! widened-access
        endrecord
        protected record more
          group hinge ,a
            public pin ,a2          ;! widened-access
          endgroup
          public group clasp ,a     ;! widened-access
            public hook ,a2
          endgroup
        endrecord
        public record open
          private group secret ,a
            protected code ,a2      ;! widened-access
          endgroup
        endrecord`),
    );
    expect(first.message).toMatch(/^Field `lid` is PUBLIC, but record `parts` is PRIVATE by default/);
  });

  test("not a structure's members, nor a class's own field after a record without its end", () => {
    checkDiagnostics(
      inClass(`
        private structure pair
          public left ,i4
        endstructure
        record
          count ,i4
        public total ,i4`),
    );
  });
});

describe("misplaced-modifier", () => {
  test("in a routine and in a global section", () => {
    checkDiagnostics(`
      subroutine pack
      global data section shared
      static record totals          ;! misplaced-modifier «static»
        sum ,d4
      endglobal
      public record one             ;! misplaced-modifier «public»
        private group lid ,a        ;! misplaced-modifier «private»
          hinge ,a2
        endgroup
      const record two              ;! misplaced-modifier
        size ,d2
      readonly record three         ;! misplaced-modifier
        size ,d2
      static record four
        size ,d2
      stack record five
        size ,d2
      local record six
        size ,d2
      proc
      end
    `);
  });

  test("in a class", () => {
    checkDiagnostics(
      inClass(`
        local record one            ;! misplaced-modifier
          size ,d2
        public stack record two     ;! misplaced-modifier «stack»
          size ,d2
        public static readonly record three
          size ,d2
        const record four
          size ,d2, 1
        endrecord`),
    );
  });

  test("not on a structure outside a class, nor in an include that a class may take", () => {
    checkDiagnostics(`
      public structure pair
        public left ,i4
      endstructure
      //- alone.def
      public const record limits
        most ,i4, 9
    `);
  });

  test("not on the records that a section without its end has swallowed", () => {
    checkDiagnostics(`
      global data section shared    ;! unclosed-block
      record totals
        sum ,d4
      static record own
        text ,string
      proc
      end
    `);
  });
});

test("conflicting-modifiers", () => {
  checkDiagnostics(
    inClass(`
      const readonly record one         ;! conflicting-modifiers «readonly»
        size ,d2, 1
      public private record two         ;! conflicting-modifiers «private»
        public size ,d2
      internal protected record three
        size ,d2
      static const record four
        readonly size ,d2, 1
      endrecord
      method fill ,void
        static stack record five        ;! conflicting-modifiers «stack»
          size ,d2
        stack stack record six          ;! conflicting-modifiers
          size ,d2
      proc
      end`),
  );
});

describe("unsupported-on-target", () => {
  const dotnetOnly = (mark) => `
    byref cls structure span            ${mark}
      start ,int
    endstructure
    readonly structure fixed            ${mark}
      start ,int
    endstructure
    structure pair<T>                   ${mark}
      left ,int
    endstructure
    namespace app
    class box
      protected internal record parts   ${mark}
        lid ,i4
      endrecord
    endclass
    endnamespace
    subroutine pack
    internal global data section shared ${mark}
    record
      sum ,d4
    endglobal
    proc
    end
  `;
  const traditionalOnly = (mark) =>
    inClass(`
      private structure one             ${mark}
        left ,int
      endstructure
      protected structure two           ${mark}
        left ,int
      endstructure`);
  const MARK = ";! unsupported-on-target";

  test.each(["windows32", "unix64", "openvms"])("on %s", (target) => {
    checkDiagnostics(dotnetOnly(MARK), { target });
    checkDiagnostics(traditionalOnly(""), { target });
  });

  test("on .NET", () => {
    checkDiagnostics(dotnetOnly(""), { target: "dotnet" });
    checkDiagnostics(traditionalOnly(MARK), { target: "dotnet" });
  });

  test("not while the target is not known", () => {
    checkDiagnostics(dotnetOnly(""));
    checkDiagnostics(traditionalOnly(""));
  });
});
