// Names that say that a file is no source, which spares reading it.
import { extensionOf, nameOf } from "./paths";

const BINARIES = `7z a avi bin bmp cab cache chm class cur dbo dbp dbr dll doc docx elb eot exe exp frx gif gz ico
  is1 isi ism jar jpeg jpg mdb mp3 mp4 msi nib nupkg o obj ocx olb otf pdb pdf pfx plc plf png ppt pptx pwf resources
  snk so suo tar tgz tif tiff ttf wav webp woff woff2 xls xlsx zip`;
const OTHER_LANGUAGES = `asax ascx asm asmx asp aspx bas bat c cc cjs cls cmd cpp cs cshtml css frm go h hpp htm html
  htt java js jsp jsx kt less lua mjs pas php pl pm ps1 psm1 py razor rb rs scss sh sql swift ts tsx vb vbs vue`;
const DATA_AND_SETTINGS = `config crt csproj csv dat datasource ddf editorconfig fdl ini json lock manifest map pem
  projitems properties props resx settings sln slnx svg synproj targets tlog toml tsv user vbp vbproj vbw vpj vpw
  vpwhist vtg wsc wsdl xaml xdl xml xsd xsl xslt yaml yml`;
/** These hold our languages, or quote them, and are never compiled. */
const DOCUMENTS = "adoc diff log markdown md patch rej rst rtf tex text txt";
const LISTINGS_AND_PROTOTYPES = "dbh lis list lst prn";
const TEMPLATES = "in j2 mustache sample snip snippet template tmpl tpl tt";
const BACKUPS = "back backup bak bck bk bkp copy mine new old older orig prev sav save saved swp temp tmp";

const EXTENSIONS: ReadonlySet<string> = new Set(
  [BINARIES, OTHER_LANGUAGES, DATA_AND_SETTINGS, DOCUMENTS, LISTINGS_AND_PROTOTYPES, TEMPLATES, BACKUPS]
    .flatMap((list) => list.split(/\s+/))
    .map((each) => `.${each}`),
);
/** Hidden files, and what editors and version control leave: `A.PO~`, `#A.PO#`, `A.PO,v`, `A.PO;3`, `A.bk2`, `A.1_4`. */
const LEFT_BEHIND = /^[.#~]|(?:~|,v|;\d+|\.(?:bk|bak|old|r)\d+|\.\d[\d_-]*)$/i;

export function isNamedAsOther(path: string): boolean {
  return EXTENSIONS.has(extensionOf(path)) || LEFT_BEHIND.test(nameOf(path));
}
