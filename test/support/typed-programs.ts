// Correct programs, indented as they should come out. Their names start like keywords, snippets and each other.
export const DBL_PROGRAM = `;;; <summary>
;;; Prices a trip
;;; </summary>
main
record trip
    rec\t,a1
    id\t,d6
    id_old\t,d6
    end_date\t,d8
    record\t,a2
    group leg\t,[4]a
        item\t,a10
        fee\t,d8.2
    endgroup
record ,x
    whole\t,a95
.ifdef OS_VMS
record
    return_fee\t,d4
.else
record
    return_fee\t,d6
.endc
global data section shared, init
    record
        process\t,i4
endglobal
proc
    trip.id\t= 1
    process = trip.id
    if (trip.id.eq.1 .and. process)
    begin
        xcall show("it's ""so""", "C:\\trips\\",
        & trip.leg[1].fee)
    end
    else
        clear trip.rec

done,
    return
endmain
`;

export const SCHEMA = `Template CASH   Type DECIMAL   Size 7
    Description "Pounds (net)"

Structure TRIP   DBL ISAM
    Description "A trip"
Field FIELD_NO\tType ALPHA\tSize 3
Group LEG   Type ALPHA
    Field FEE
        Template CASH
    Field STR\tType ALPHA\tSize 1
Endgroup
Group HOME   Reference PLACE   Type ALPHA
Field SPARE   Type ALPHA   Size 9
`;

export const PLB_PROGRAM = `. Lists a customer.
.
CUSTOM\tDIM\t4
Cust\tRECORD
Name\tDIM\t20
Name2\tDIM\t20
Owed\tFORM\t5.2
\tRECORDEND
Start
\tCLEAR\tCust
\tMOVE\t"a#"b" TO Cust.Name
\tMOVE\tCust.Name\tTO CUSTOM
. Done.
Last\tSTOP
`;
