// An 8-bit ripple-carry adder of the built-in library's full adder.
module adder8 (input [7:0] a, input [7:0] b, input cin, output [7:0] sum, output cout);
  wire [8:0] carry;
  assign carry[0] = cin;
  assign cout = carry[8];
  full_adder bit0 (.A(a[0]), .B(b[0]), .CI(carry[0]), .S(sum[0]), .CO(carry[1]));
  full_adder bit1 (.A(a[1]), .B(b[1]), .CI(carry[1]), .S(sum[1]), .CO(carry[2]));
  full_adder bit2 (.A(a[2]), .B(b[2]), .CI(carry[2]), .S(sum[2]), .CO(carry[3]));
  full_adder bit3 (.A(a[3]), .B(b[3]), .CI(carry[3]), .S(sum[3]), .CO(carry[4]));
  full_adder bit4 (.A(a[4]), .B(b[4]), .CI(carry[4]), .S(sum[4]), .CO(carry[5]));
  full_adder bit5 (.A(a[5]), .B(b[5]), .CI(carry[5]), .S(sum[5]), .CO(carry[6]));
  full_adder bit6 (.A(a[6]), .B(b[6]), .CI(carry[6]), .S(sum[6]), .CO(carry[7]));
  full_adder bit7 (.A(a[7]), .B(b[7]), .CI(carry[7]), .S(sum[7]), .CO(carry[8]));
endmodule
