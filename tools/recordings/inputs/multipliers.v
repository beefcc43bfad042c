// A ring of twenty 32-bit array multipliers, in gates: about 100,000 of them.
module adder (input a, b, c, output sum, carry);
  wire p, g, h;
  xor (p, a, b), (sum, p, c);
  and (g, a, b), (h, p, c);
  or (carry, g, h);
endmodule

module row (input [31:0] a, b, output [31:0] sum);
  wire [32:0] carry;
  assign carry[0] = 0;
  adder bits[31:0] (a, b, carry[31:0], sum, carry[32:1]);
endmodule

module multiplier (input clock, input [31:0] a, output [31:0] result);
  reg [31:0] product = 1;
  assign result = product;
  wire [31:0] partial[0:32];
  assign partial[0] = 32'h9e3779b9;
  genvar i;
  for (i = 0; i < 32; i = i + 1) begin : rows
    row add (partial[i], a[i] ? product << i : 0, partial[i+1]);
  end
  always @(posedge clock) product <= partial[32];
endmodule

module ring;
  reg clock = 0;
  wire [31:0] value[0:19];
  genvar i;
  for (i = 0; i < 20; i = i + 1) begin : stages
    multiplier stage (clock, value[(i+19)%20] ^ i, value[i]);
  end
  initial begin
    repeat (14) #1 clock = !clock;
    $display("%h", value[0]);
  end
endmodule
